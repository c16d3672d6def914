# Invariant regions with strict bounds, with the equilibrium in a bound, and with parameters that are tied.
sir:
  model:
    equations: {S: A - b*S*I - m*S, I: b*S*I - (g + d + m)*I, R: g*I - m*R}
    assume: [g < 5]
    values: {base: {A: 6, b: 1, g: 1, d: 1, m: 2}}
  right:
    - {kind: invariant, printed: [S + I + R <= A/m], set: {d: g - m}}
    - {kind: invariant, printed: [S + I + R < A/m, I != 0]}
    - {kind: invariant, printed: [S + I + R != A/m], set: {d: 0}}
    - {kind: derivative, of: S + I + R, relation: <=, printed: A - m*(S + I + R), set: {d: 1 - b}}
    - {kind: statement, printed: m <= g, set: {d: g - m}}
    - {kind: statement, printed: d + m < 5, set: {g: d + m}}
    - {kind: R0, at: base, set: {d: m - g}, printed: 0.75}
  wrong:
    - {kind: invariant, printed: [S + I + R != A/m]}
    - {kind: invariant, printed: [S != A/(2*m)]}
    - {kind: invariant, printed: [S + I < A/(2*(g + d + m))]}
    - {kind: invariant, printed: [S > 0, I > 0, R > 0, S + I + R < A/(2*m + d)]}
    - {kind: statement, printed: g <= m, set: {d: g - m}}
  never_confirmed:
    - {kind: R0, at: base, set: {d: g - m}, printed: 1.5}
    - {kind: R0, at: base, set: {g: 7}, printed: 0.3}
    - {kind: R0, set: {g: 7}, printed: b*A/(m*(7 + d + m))}
  never_flagged:
    - {kind: elasticity, set: {d: g}, printed: {g: -g/(2*g + m)}}
    - {kind: R0, at: base, set: {d: g - m}, printed: 0.75}
    - {kind: invariant, printed: [S < 1, S > 1]}  # it is empty
    - {kind: invariant, printed: [S + I < 0]}

sis:
  model:
    equations: {I: b*I*(1 - I) - g*I}
    values: {base: {b: 4, g: 1}}
  right:
    - {kind: invariant, printed: [I <= I_star]}
    - {kind: invariant, printed: [I_star <= I, I <= 1]}
    - {kind: invariant, printed: [I != I_star]}
    - {kind: invariant, at: base, printed: [0 < I < I_star]}
    - {kind: invariant, at: base, printed: [I <= 2*I_star]}
  wrong:
    - {kind: invariant, printed: [I <= I_star/2]}
    - {kind: invariant, at: base, printed: [I < I_star/2]}

# Between the two equilibria Y rises, and elsewhere it falls. At `base` they are 1/4 and 3/4.
two-branches:
  model:
    equations: {Y: c*Y^2*(1 - Y) - n*Y}
    values: {base: {c: 16, n: 3}}
  right:
    - {kind: invariant, at: base, when: Y_star < 1/2, printed: [Y <= Y_star/2]}
  wrong:
    - {kind: invariant, at: base, when: Y_star > 1/2, printed: [Y <= Y_star/2]}
