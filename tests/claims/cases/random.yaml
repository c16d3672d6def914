# Models on which the benchmark of random models, or a probe of its kind, once found a fault.
a-state-that-rests-at-zero:
  # With p = g, the point S = 0, I = A/p is an equilibrium. With p > g there is none.
  model:
    equations: {S: A - b*S*I - m*S - p*I, I: b*S*I + p*I - g*I}
    values: {t: {A: 3, b: 1/5, g: 2, m: 5, p: 2}}
  right:
    - {kind: endemic_count, when: [R0 > 1, p < g], printed: 1}
    - {kind: endemic_count, at: t, absent: any, printed: 1}
    - {kind: endemic_count, at: t, absent: [S], printed: 1}
  wrong:
    - {kind: stable, equilibrium: endemic, scope: global, when: R0 > 1}
    - {kind: endemic_count, when: R0 > 1, printed: 1}
    - {kind: endemic_count, at: t, absent: any, printed: 0}
  never_flagged:
    - {kind: endemic_count, at: t, printed: 1}
a-curved-strict-bound:
  model:
    equations: {S: A - b*S*I - m*S, I: b*S*I - (g + m)*I}
  right:
    - {kind: invariant, printed: [S^2 < (A/m)^2]}
    - {kind: invariant, printed: [(S + I)^2 < (A/m)^2, S <= A/m]}
  wrong:
    - {kind: invariant, printed: [4*S^2 < (A/m)^2]}
a-curved-bound-that-a-solution-touches:
  # The solution with I = 0 runs through S = 1, where the flow is tangent to the face.
  model:
    equations: {S: 2 - S - b*S*I, I: b*S*I - g*I}
  never_confirmed:
    - {kind: invariant, printed: [I + (S - 1)^2 > 0]}
equilibria-on-two-factors:
  # The equilibria are (S, I, R) = (5, 1/5, 2), and one with I = 3800/957.
  model:
    equations:
      S: 18/5 - b*S*I/N - S/2
      I: b*(S + s*R)*I/N - (g + 1/2)*I
      R: g*I - s*b*R*I/N - R/2
    define: {N: S + I + R}
    values: {t: {b: 198/25, g: 1207/50, s: 87/10}}
  right:
    - {kind: endemic_count, at: t, printed: 2}
    - {kind: endemic, at: t, when: I_star < 1, printed: R_star = 2}
  wrong:
    - {kind: endemic_count, at: t, printed: 1}
a-predator-of-both-classes:
  # The predator needs (43 S + 160 I)/200 > 4/5 at the least, and S and I stay below 1/6 and 5/19.
  model:
    equations:
      S: A - m*S - b*S*I/(1 + a*I) - p*S*P/(1 + h*S)
      I: b*S*I/(1 + a*I) - d*I - q*I*P/(1 + h*I)
      P: e*q*I*P/(1 + h*I) + e*p*S*P/(1 + h*S) - n*P
    dfe: {S: A/m, P: 0}
    values: {t: {A: 0.5, a: 1.5, b: 50.7, d: 1.9, e: 0.5, h: 0.97, m: 3, n: 0.8, q: 1.6, p: 0.43}}
  right:
    - {kind: endemic_count, at: t, absent: any, printed: 1}
  wrong:
    - {kind: endemic_count, at: t, absent: [], printed: 1}
limited-treatment-in-two-groups:
  # The second group has an equilibrium of its own, with I2 = 1/19, and another when the first is infected.
  model:
    equations:
      S1: 3 - force1*S1 + I1/3 + c*Min(I1, h) - S1/3
      I1: force1*S1 - 2*I1/3 - c*Min(I1, h)
      S2: 1/5 - force2*S2 + I2/3 + c*Min(I2, h) - S2/3
      I2: force2*S2 - 2*I2/3 - c*Min(I2, h)
    define: {force1: 2*I1/(1 + I1/2), force2: I1/(3 + 3*I1/2) + 5*I2/(1 + I2/2)}
    values: {t: {c: 2, h: 3/2}}
  right:
    - {kind: endemic_count, at: t, absent: any, printed: 2}
  wrong:
    - {kind: endemic_count, at: t, absent: any, printed: 1}
a-root-within-an-implied-bound:
  model:
    equations: {E: b*I*(1 + a*I)*(1 - E - I) - (k + m)*E, I: k*E - (g + m)*I}
  right:
    - {kind: endemic_count, when: R0 > 1, printed: 1}
    - {kind: stable, equilibrium: endemic, absent: any, when: R0 > 1}
  wrong:
    - {kind: endemic_count, when: R0 < 1, printed: 0}
infected-births-with-latency:
  # The force of infection, with the births in it, is divided by S, which only the equations keep from zero.
  model:
    equations:
      S: A - b*S*I/(1 + a*I) + g*I - m*S - p*m*I
      E: b*S*I/(1 + a*I) - (k + m)*E + p*m*I
      I: k*E - (g + m + d)*I
    assume: [p < 1]
  right:
    - {kind: endemic_count, when: R0 > 1, printed: 1}
    - {kind: stable, equilibrium: endemic, when: R0 > 1}
