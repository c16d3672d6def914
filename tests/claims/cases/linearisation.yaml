# The Jacobian and its spectrum at either equilibrium, and factors of the characteristic polynomial.
# At `base` the equilibrium is (2, 2, 2), and the polynomial is (x + 1)*(x^2 + 3*x + 4).
sir:
  model:
    equations: {S: A - b*S*I - m*S, I: b*S*I - (g + m)*I, R: g*I - m*R}
    define: {k: g + m, loss: b*I_star + m}
    values:
      base: {A: 6, b: 1, g: 1, m: 1}
      low: {A: 1, b: 1, g: 1, m: 1}
  right:
    - {kind: jacobian, printed: [[-loss, -b*S_star, 0], [b*I_star, 0, 0], [0, g, -m]]}
    - {kind: jacobian, states: [I, S], printed: [[b*S - k, b*I_star], [-k, -A/S]]}
    - {kind: jacobian, equilibrium: endemic, states: [S, I], printed: [[-m*R0, -k], [m*(R0 - 1), 0]]}
    - {kind: jacobian, equilibrium: endemic, states: [S, I], printed: [[-b*I - m, -b*S], [b*I, 0]]}
    - {kind: jacobian, equilibrium: endemic, at: base, states: [S, I], printed: [[-3, -2], [2, 0]]}
    - {kind: jacobian, equilibrium: dfe, states: [S, I], printed: [[-m, -b*S], [0, b*A/m - k]]}
    - {kind: jacobian, states: [S, I], printed: [[-m, -b*S_dfe], [0, b*S_dfe - k]]}
    - {kind: characteristic_polynomial, printed: (x + m)*(x^2 + loss*x + b^2*S_star*I_star)}
    - {kind: characteristic_polynomial, equilibrium: endemic, printed: x^2 + m*R0*x + m*k*(R0 - 1)}
    - {kind: characteristic_polynomial, printed: S_star*x^2 + A*x + b*k*S_star*I_star}
    - {kind: characteristic_polynomial, equilibrium: endemic, at: base, printed: x^2 + 3*x + 4}
    - {kind: characteristic_polynomial, equilibrium: endemic, at: base, printed: -x^3 - 4*x^2 - 7*x - 4}
    - {kind: characteristic_polynomial, printed: m*x + m*k - b*A}
    - {kind: characteristic_polynomial, printed: (x + m)^2}
    - {kind: characteristic_polynomial, printed: 2*(x + m)^2*(x + k*(1 - R0))}
    - {kind: eigenvalues, equilibrium: endemic, printed: [-m]}
    - {kind: eigenvalues, equilibrium: endemic, at: base, printed: [-1.00]}
    - {kind: eigenvalues, at: base, printed: [-m, 4.0]}
    - {kind: hurwitz, states: [S, I], printed: [loss, loss*b*k*I_star]}
    - {kind: hurwitz, equilibrium: endemic, printed: [m*R0, m^2*k*R0*(R0 - 1)]}
    - {kind: hurwitz, equilibrium: endemic, at: base, printed: [4, 24, 96]}
  wrong:
    - {kind: jacobian, states: [S, I], printed: [[-loss, -b*S_star], [b*I_star, -k]]}
    - {kind: jacobian, states: [S, I], printed: [[-b*I - m, -b*S], [b*I, 0]]}
    - {kind: jacobian, equilibrium: dfe, states: [S, I], printed: [[-m, -k], [0, 0]]}
    - {kind: jacobian, equilibrium: endemic, at: base, states: [S, I], printed: [[-3, -2], [3, 0]]}
    - {kind: characteristic_polynomial, equilibrium: endemic, printed: x^2 + m*R0*x + m*k*(1 - R0)}
    - {kind: characteristic_polynomial, equilibrium: endemic, at: base, printed: x^2 + 3.0*x + 4.2}
    - {kind: characteristic_polynomial, printed: x + k}
    - {kind: characteristic_polynomial, printed: (x + m)^3}
    - {kind: characteristic_polynomial, printed: 2*x + m}
    - {kind: characteristic_polynomial, printed: (x + k*(1 - R0))^2}
    - {kind: eigenvalues, equilibrium: endemic, printed: [-m, -m]}
    - {kind: eigenvalues, equilibrium: endemic, at: base, printed: [-1.0, -1.5]}
    - {kind: eigenvalues, equilibrium: endemic, at: low, printed: [-1.0]}
    - {kind: hurwitz, equilibrium: endemic, printed: [m*R0, m*k*(R0 - 1)]}
    - {kind: jacobian_dfe, states: [S, I], printed: [[-m, b*S_star], [0, b*S_star - k]]}
  never_flagged:
    - {kind: F, printed: [[b*S_star]]}
    - {kind: jacobian_dfe, states: [S, I], printed: [[-m, -b*S_star], [0, b*S_star - k]]}
  never_confirmed:
    - {kind: characteristic_polynomial, printed: (b - g)*(x + m)}

# At `base` the infected block has the roots (-5 +/- sqrt(13))/2, which are -0.69722 and -4.30278.
seir:
  model:
    equations: {S: A - b*S*I - m*S, E: b*S*I - (s + m)*E, I: s*E - (g + m)*I, R: g*I - m*R}
    define: {k1: s + m, k2: g + m}
    values: {base: {A: 3, b: 1, s: 1, g: 2, m: 1}}
  right:
    - {kind: characteristic_polynomial, printed: x^2/(k1*k2) + (1/k1 + 1/k2)*x + 1 - R0}
    - {kind: characteristic_polynomial, printed: x + (k1 + k2 + sqrt((k1 - k2)^2 + 4*s*b*A/m))/2}
    - {kind: characteristic_polynomial, at: base, printed: x^2 + 5*x + 3}
    - {kind: characteristic_polynomial, at: base, printed: x^2/5 + x + 3/5}
    - {kind: characteristic_polynomial, at: base, printed: (x + 1)^2*(x + 0.697)*(x + 4.303)}
    - {kind: characteristic_polynomial, at: base, printed: x^2 + (k1 + k2)*x + k1*k2*(1 - R0)}
    - {kind: characteristic_polynomial, matrix: next_generation, printed: x - R0}
    - {kind: hurwitz, printed: [k1 + k2, (k1 + k2)*k1*k2*(1 - R0)]}
    - {kind: hurwitz, printed: [k1 + k2 + m]}
    - {kind: hurwitz, at: base, printed: [5, 15]}
  wrong:
    - {kind: characteristic_polynomial, printed: x^2 + (k1 + k2)*x + k1*k2*(1 + R0)}
    - {kind: characteristic_polynomial, at: base, printed: (x + 0.697)^2}
    - {kind: characteristic_polynomial, at: base, printed: x^2 + 5.0*x + 3.2}
    - {kind: hurwitz, printed: [k1 + k2, k1*k2*(1 - R0)]}
    - {kind: hurwitz, printed: [2*m]}
    - {kind: eigenvalues, at: base, printed: [0]}

# The root -m belongs to the total population, and to no block of states.
sirs:
  model:
    equations: {S: A - b*S*I - m*S + w*R, I: b*S*I - (g + m)*I, R: g*I - (w + m)*R}
  right:
    - {kind: characteristic_polynomial, printed: x^2 + (b*I_star + w + m)*x + b*I_star*(g + w + m)}
    - {kind: hurwitz, printed: [b*I_star + w + m]}
  wrong:
    - {kind: characteristic_polynomial, printed: x^2 + (b*I_star + w + m)*x + b*I_star*(g + m)}

# The equilibria at `two` have Y = (9 +/- sqrt(41))/40, so 0.38508 and 0.06492. The lower is a saddle.
two-branches:
  model:
    equations: {X: m - m*X - c*X*Y^2 - b*X*Y, Y: c*X*Y^2 + b*X*Y - n*Y}
    values: {two: {m: 1, c: 20, b: 1, n: 2}}
  right:
    - {kind: eigenvalues, equilibrium: endemic, at: two, when: Y_star < 0.2, printed: [0.902, -0.922]}
  wrong:
    - {kind: eigenvalues, equilibrium: endemic, at: two, when: Y_star < 0.2, printed: [0.802]}
    - {kind: eigenvalues, equilibrium: endemic, at: two, printed: [0.902]}

closed-population:
  model:
    equations: {s: -b*s*i, e: b*s*i - a*e, i: a*e - g*i, r: g*i}
    initial: {s: 0.99, e: 0, i: 0.01, r: 0}
  right:
    - {kind: characteristic_polynomial, printed: x^2 + (a + g)*x + a*(g - b)}
    - {kind: eigenvalues, printed: [0, (sqrt((a - g)^2 + 4*a*b) - a - g)/2]}
  wrong:
    - {kind: characteristic_polynomial, printed: x^2 + (a + g)*x + a*(g + b)}
    - {kind: eigenvalues, printed: [b - g]}
