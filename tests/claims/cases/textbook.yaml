# Theorems that the textbooks prove, each beside a hypothesis that is slightly too wide.
sir:
  model:
    equations: {S: A - b*S*I - m*S, I: b*S*I - (g + m)*I, R: g*I - m*R}
  right: &threshold
    - {kind: stable, equilibrium: dfe, when: R0 < 1}
    - {kind: stable, equilibrium: dfe, scope: global, when: R0 <= 1}
    - {kind: unstable, equilibrium: dfe, when: R0 > 1}
    - {kind: endemic_count, when: R0 <= 1, printed: 0}
    - {kind: endemic_count, when: R0 > 1, printed: 1}
    - {kind: stable, equilibrium: endemic, scope: global, when: R0 > 1}
  wrong: &too_wide
    - {kind: stable, equilibrium: dfe, when: R0 < 1.01}
    - {kind: stable, equilibrium: dfe, scope: global, when: R0 < 1.01}
    - {kind: endemic_count, when: R0 > 0.99, printed: 1}
    - {kind: stable, equilibrium: endemic, scope: global, when: R0 > 0.99}
seir:
  model:
    equations: {S: A - b*S*I - m*S, E: b*S*I - (s + m)*E, I: s*E - (g + m + d)*I, R: g*I - m*R}
  right: *threshold
  wrong: *too_wide
relapse:
  model:
    equations: {S: A - b*S*I - m*S, I: b*S*I + w*R - (g + m)*I, R: g*I - (w + m)*R}
  right: *threshold
  wrong: *too_wide
cholera:
  model:
    equations:
      S: A - b*S*B/(K + B) - c*S*I - m*S
      I: b*S*B/(K + B) + c*S*I - (g + m)*I
      R: g*I - m*R
      B: xi*I - d*B
  right: *threshold
  wrong: *too_wide
ross-macdonald:
  model:
    equations: {x: m*a*b*y*(1 - x) - r*x, y: a*c*x*(1 - y) - g*y}
  right: *threshold
  wrong: *too_wide
staged-progression:
  model:
    equations:
      S: A - force*S - m*S
      I1: force*S - (g1 + m)*I1
      I2: g1*I1 - (g2 + m)*I2
      I3: g2*I2 - (g3 + m)*I3
    define: {force: b1*I1 + b2*I2 + b3*I3}
  right: *threshold
  wrong: *too_wide
saturated-incidence:
  model:
    equations: {S: A - b*S*I/(1 + k*I) - m*S, I: b*S*I/(1 + k*I) - (g + m)*I}
  right: *threshold
  wrong: *too_wide
two-groups:
  model:
    equations:
      S1: A1 - S1*(b11*I1 + b12*I2) - m*S1
      I1: S1*(b11*I1 + b12*I2) - g1*I1
      S2: A2 - S2*(b21*I1 + b22*I2) - m*S2
      I2: S2*(b21*I1 + b22*I2) - g2*I2
  right: *threshold
  wrong: *too_wide

# Kribs-Zaleta and Velasco-Hernandez (2000).
leaky-vaccine:
  model:
    equations:
      S: A - b*S*I + g*I + t*V - (p + m)*S
      V: p*S - s*b*V*I - (t + m)*V
      I: b*(S + s*V)*I - (g + m)*I
    assume: [s <= 1]
  right:
    - {kind: R0, printed: b*A*(t + m + s*p)/(m*(g + m)*(t + m + p))}
    - {kind: stable, equilibrium: dfe, when: R0 < 1}
    - {kind: endemic_count, when: R0 > 1, printed: 1}
    - {kind: endemic_count, set: {s: 0}, when: R0 <= 1, printed: 0}
  wrong: &backward
    - {kind: stable, equilibrium: dfe, scope: global, when: R0 < 1}
    - {kind: stable, equilibrium: dfe, scope: global, when: R0 < 0.5}
    - {kind: endemic_count, when: R0 < 1, printed: 0}
    - {kind: endemic_count, when: R0 < 1, printed: 2}
    - {kind: stable, equilibrium: endemic}
  never_flagged:
    - {kind: stable, equilibrium: dfe, scope: global, when: b*A/(m*(g + m)) < 1}
# Feng, Castillo-Chavez and Capurro (2000).
reinfection:
  model:
    equations:
      S: A - b*S*I - m*S
      E: b*S*I - p*b*E*I - (k + m)*E
      I: p*b*E*I + k*E - (g + m)*I
  right:
    - {kind: R0, printed: b*A*k/(m*(k + m)*(g + m))}
    - {kind: endemic_count, when: R0 > 1, printed: 1}
    - {kind: stable, equilibrium: dfe, scope: global, set: {p: 0}, when: R0 <= 1}
  wrong: *backward
