# Which disease-free equilibrium is meant, and what is proved of it.
times-for-rates:
  model:
    equations: {s: -s*i/Tc, e: s*i/Tc - e/Te, i: e/Te - i/Tr, r: i/Tr}
    initial: {s: 0.99, e: 0, i: 0.01, r: 0}
  right:
    - {kind: R0, printed: Tr/Tc}
    - {kind: dfe, printed: [1, 0, 0, 0]}
  wrong:
    - {kind: R0, printed: Tr}
    - {kind: dfe, printed: [1000, 0, 0, 0]}
a-lone-divisor-with-no-initial-values:
  model:
    equations: {s: -s*i/T, i: s*i/T - g*i, r: g*i}
  right:
    - {kind: R0, printed: 1/(g*T)}
  never_confirmed:
    - {kind: R0, printed: 1/g}
a-probability-and-a-time:
  model:
    equations: {s: -p*s*i/Tc, i: p*s*i/Tc - i/Tr, r: i/Tr}
    initial: {s: 0.99, i: 0.01}
  right:
    - {kind: R0, printed: p*Tr/Tc}
  never_confirmed:
    - {kind: R0, printed: p*Tr}
a-time-and-a-size:
  model:
    equations: {S: -S*I/(Tc*N), I: S*I/(Tc*N) - I/Tr, R: I/Tr}
    initial: {S: 990, I: 10}
    values: {town: {N: 1000, Tc: 2, Tr: 6}}
  right:
    - {kind: R0, printed: Tr/Tc}
    - {kind: R0, at: town, printed: 3.00}
  wrong:
    - {kind: R0, printed: Tr/N}
a-size-with-a-period-for-a-rate:
  model:
    equations: {S: -b*S*I/N, I: b*S*I/N - I/D, R: I/D}
  right:
    - {kind: R0, printed: b*D}
    - {kind: R0, set: {b: 1}, printed: D}
    - {kind: unstable, set: {N: 1000}, when: b*D > 1}
  wrong:
    - {kind: R0, printed: b*D/N}
a-number-for-a-population-of-unknown-size:
  model:
    equations: {S: -b*S*I, I: b*S*I - g*I, R: g*I}
    values: {town: {b: 0.0003, g: 0.1}}
  never_flagged:
    - {kind: R0, at: town, printed: 3.00}
an-assumed-total-of-one:
  model:
    equations: {S: w*R - b*S*I, I: b*S*I - g*I, R: g*I - w*R}
    assume: [1 - S = I + R]
  right:
    - {kind: R0, printed: b/g}
    - {kind: stable, when: b < g}
    - {kind: endemic, printed: I_star = (1 - g/b)*w/(w + g)}
  wrong:
    - {kind: stable, when: b < 2*g}
    - {kind: dfe, printed: [7, 0, 0]}
assumed-totals-of-hosts-and-vectors:
  model:
    equations: {S: r*I - a*S*Y, I: a*S*Y - r*I, X: g*Y - c*X*I, Y: c*X*I - g*Y}
    assume: [S + I = H, X + Y = m*(S + I)]
  right:
    - {kind: R0, printed: H*sqrt(a*c*m/(r*g))}
    - {kind: dfe, printed: [H, 0, m*H, 0]}
  wrong:
    - {kind: R0, printed: sqrt(a*c*m/(r*g))}
an-assumed-total-with-births:
  model:
    equations: {S: A - b*S*I - m*S, I: b*S*I - m*I}
    assume: [S + I = 1]
  right:
    - {kind: R0, printed: b/m}
  wrong:
    - {kind: R0, printed: 2*b/m}
a-bound-by-the-dfe-itself:
  model:
    equations: {S: A - b*S*I - m*S, I: b*S*I - g*I}
    assume: [S <= S_dfe, I > 0]
  right:
    - {kind: dfe, printed: [A/m, 0]}
    - {kind: stable, when: b*A < m*g}
one-of-two-stable-levels:
  model:
    equations: {S: (1 - S)*(2 - S)*(3 - S) - b*S*I, I: b*S*I - g*I}
    assume: [S > 2]
  right:
    - {kind: R0, printed: 3*b/g}
  wrong:
    - {kind: R0, printed: b/g}
hosts-that-die-out-at-a-set:
  model:
    equations: {S: r*S*(1 - S/K) - d*S - b*S*I, I: b*S*I - k*I}
    values: {dead: {r: 1, K: 10, d: 2, b: 1, k: 1}, alive: {r: 2, K: 10, d: 1, b: 1, k: 1}}
  right:
    - {kind: dfe, at: alive, printed: [5, 0]}
  never_confirmed:
    - {kind: dfe, at: dead, printed: [-10, 0]}
    - {kind: dfe, when: r < d, printed: [K*(1 - d/r), 0]}
another-root-that-is-negative:
  model:
    equations: {S: r*S*(1 - S/K)*(S + A - B) - b*S*I, I: b*S*I - g*I}
    assume: [B < K + A]
    values: {below: {r: 1, K: 9, A: 3, B: 1, b: 1, g: 1}, above: {r: 1, K: 9, A: 1, B: 3, b: 1, g: 1}}
  right:
    - {kind: dfe, at: above, printed: [2, 0]}
  never_confirmed:
    - {kind: dfe, at: below, printed: [-2, 0]}
    - {kind: dfe, when: B < A, printed: [B - A, 0]}
treatment-with-a-capacity:
  model:
    equations: {S: A - d*S - b*S*I, I: "b*S*I - (d + g)*I - Min(r*I, c)", R: "g*I + Min(r*I, c) - d*R"}
  right:
    - {kind: dfe, printed: [A/d, 0, 0]}
    - {kind: stable, when: R0 < 1}
  never_confirmed:
    - {kind: stable, scope: global, when: R0 < 1}
regions-without-the-dfe:
  model:
    equations: {S: A - b*S*I - m*S, I: b*S*I - (g + m)*I}
  right:
    - {kind: stable, scope: global, when: R0 < 1, region: [I > 0, S < A/m]}
  never_confirmed:
    - {kind: stable, scope: global, when: R0 < 1, region: S > 2*A/m}
    - {kind: stable, scope: global, when: R0 < 1, region: [I > 0, I < 0]}
# From Y = 3 and a large S, the solution blows up before Y comes near 1.
a-bound-that-holds-too-late:
  model:
    equations: {Y: n - n*Y, S: A - m*S + c*S^2*(Y - 1) - b*S*I, I: b*S*I - g*I}
  never_confirmed:
    - {kind: stable, scope: global, when: R0 < 1}
# Hosts that start at zero stay there.
gompertz-growth:
  model:
    equations: {S: -r*S*log(S) - b*S*I, I: b*S*I - g*I}
    dfe: {S: 1}
  never_confirmed:
    - {kind: stable, scope: global, when: R0 < 1}
