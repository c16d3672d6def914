format: 1
title: Ross-Macdonald malaria model
note: >-
  Malaria in proportions, where births balance deaths in both hosts and mosquitoes, with illustrative values per day
  that are fitted to no data.

equations:
  x: m*a*b*y*(1 - x) - (r + mu)*x
  y: a*c*x*(1 - y) - g*y
assume: [b <= 1, c <= 1]

values:
  illustrative: {m: 2, a: 0.3, b: 0.1, c: 0.5, r: 0.01, mu: 0.00004, g: 0.1}
initial: {x: 0.01, y: 0}

describe:
  x: fraction of humans who are infectious
  y: fraction of mosquitoes that are infectious
  m: mosquitoes per human
  a: bites per mosquito per day
  b: chance that an infectious bite infects a human
  c: chance that biting an infectious human infects a mosquito
  r: recovery rate of humans
  mu: birth and death rate of humans
  g: birth and death rate of mosquitoes

claims:
  - {id: region, kind: invariant, printed: [x <= 1, y <= 1]}
  - {id: dfe, kind: dfe, printed: [0, 0]}
  - {id: R0, kind: R0, printed: sqrt(m*a^2*b*c/((r + mu)*g))}
  - {id: elasticities, kind: elasticity, printed: {a: 1, m: 1/2, g: -1/2}}
  - {id: dies-out, kind: stable, equilibrium: dfe, scope: global, when: R0 < 1}
  - {id: invades, kind: unstable, equilibrium: dfe, when: R0 > 1}
  - {id: one-endemic-state, kind: endemic_count, when: R0 > 1, printed: 1}
  - {id: prevalence, kind: endemic, printed: x_star = (R0^2 - 1)/(R0^2 + a*c/g)}
  - {id: persists, kind: stable, equilibrium: endemic, scope: local, when: R0 > 1}
