a-rate-given-by-a-probability:
  model:
    equations: {S: mu - beta*S*I - mu*S, I: beta*S*I - (gamma + mu)*I, R: gamma*I - mu*R}
    define: {gamma: -log(1 - p)}
    assume: [p < 1]
    values: {t: {mu: 0.01, beta: 0.5, p: 0.1}}
  right:
    - {kind: R0, at: t, printed: 4.3}
  wrong:
    - {kind: R0, at: t, printed: 39.46}
  never_confirmed:
    - {kind: endemic_count, printed: 0, when: R0 > 1}
the-vaccinated-are-eliminated:
  model:
    equations: {U: m - m*U - c*U*Y - v*U + g*Y, Y: c*U*Y + e*c*(1 - U - Y)*Y - (m + g)*Y}
    define: {Rv: c*(m + e*v)/((m + v)*(m + g))}
    assume: [e < 1]
    values: {high: {m: 0.1, c: 3, v: 0.4, g: 0.9, e: 0.5}}
  right:
    - {kind: R0, at: high, printed: 1.80}
    - {kind: unstable, when: Rv > 1}
  wrong:
    - {kind: statement, printed: e*Rv*(m + v) < m + e*v}
a-predator-of-the-susceptible:
  model:
    equations: {S: r*S*(1 - S/K) - beta*S*I - a*S*P, I: beta*S*I - k*I, P: c*S*P - d*P}
    values: {t: {r: 1, K: 10, beta: 1/2, a: 1, k: 1, c: 1, d: 1}}
  right:
    - {kind: R0, at: t, printed: 0.5}
    - {kind: stable, at: t}
a-bracket-that-is-no-compartment:
  model:
    equations:
      E: beta*(1 - E - I)*(I + (1 - p)*E) - s*E*I - (k + mu)*E
      I: s*E*I + k*E - mu*I
    assume: [p < 1]
    values: {t: {beta: 8, p: 0.99, s: 100, k: 0.01, mu: 1}}
  right:
    - {kind: endemic_count, printed: 2, at: t}
  wrong:
    - {kind: statement, printed: I <= 0}
  never_confirmed:
    - {kind: stable, scope: global, when: R0 < 1}
    - {kind: endemic_count, printed: 0, when: R0 < 1}
a-region-with-a-cusp:
  model:
    equations: {S: Lambda - beta*S*I - mu*S, I: beta*S*I - (g + mu)*I}
  never_confirmed:
    - {kind: invariant, printed: [I + S^2 <= 0]}
    - {kind: invariant, printed: [S + I != Lambda/(2*(g + mu))]}
