format: 1
title: SIS with a leaky vaccine
note: >-
  A vaccine that protects only in part can let an infection persist although R0 < 1, as the first of these
  illustrative sets of values per day shows.

equations:
  S: Lambda - beta*S*I + gamma*I + theta*V - (phi + mu)*S
  V: phi*S - sigma*beta*V*I - (theta + mu)*V
  I: beta*(S + sigma*V)*I - (gamma + mu)*I
define:
  N: S + V + I
assume: [sigma <= 1]

values:
  illustrative-bistable: {Lambda: 0.04, beta: 0.0007, gamma: 0.1, mu: 0.00004, phi: 0.01, theta: 0.0002, sigma: 0.1}
  illustrative-above-threshold: {Lambda: 0.04, beta: 0.001, gamma: 0.1, mu: 0.00004, phi: 0.01, theta: 0.0002, sigma: 0.1}
initial: {S: 700, V: 0, I: 300}

describe:
  S: susceptible people
  V: vaccinated people
  I: infectious people
  N: all people
  Lambda: births per day
  beta: transmission coefficient
  gamma: rate of recovery, which gives no immunity
  mu: death rate
  phi: vaccination rate
  theta: rate at which the vaccine wears off
  sigma: risk of infection for the vaccinated, relative to the susceptible

claims:
  - {id: region, kind: invariant, printed: [N <= Lambda/mu]}
  - id: dfe
    kind: dfe
    printed:
      S: Lambda*(theta + mu)/(mu*(theta + mu + phi))
      V: Lambda*phi/(mu*(theta + mu + phi))
      I: 0
  - id: R0
    kind: R0
    printed: beta*Lambda*(theta + mu + sigma*phi)/(mu*(gamma + mu)*(theta + mu + phi))
  - {id: resists-invasion, kind: stable, equilibrium: dfe, scope: local, when: R0 < 1}
  - {id: invades, kind: unstable, equilibrium: dfe, when: R0 > 1}
  - {id: one-endemic-state, kind: endemic_count, when: R0 > 1, printed: 1}
  - {id: below-threshold, kind: statement, at: illustrative-bistable, printed: R0 < 1}
  - {id: two-endemic-states, kind: endemic_count, at: illustrative-bistable, printed: 2}
