format: 1
title: SEIR with births and deaths
note: An infection with a latent period and lifelong immunity, with illustrative values per day that are fitted to no data.

equations:
  S: Lambda - beta*S*I - mu*S
  E: beta*S*I - (sigma + mu)*E
  I: sigma*E - (gamma + mu)*I
  R: gamma*I - mu*R
define:
  N: S + E + I + R

values:
  illustrative: {Lambda: 0.04, beta: 0.0005, sigma: 0.125, gamma: 0.2, mu: 0.00004}
initial: {S: 999, E: 0, I: 1, R: 0}

describe:
  S: susceptible people
  E: people who are infected but not yet infectious
  I: infectious people
  R: recovered people
  N: all people
  Lambda: births per day
  beta: transmission coefficient
  sigma: rate of becoming infectious
  gamma: recovery rate
  mu: death rate

claims:
  - {id: region, kind: invariant, printed: [N <= Lambda/mu]}
  - {id: dfe, kind: dfe, printed: [Lambda/mu, 0, 0, 0]}
  - id: F
    kind: F
    states: [E, I]
    printed:
      - [0, beta*Lambda/mu]
      - [0, 0]
  - id: V
    kind: V
    states: [E, I]
    printed:
      - [sigma + mu, 0]
      - [-sigma, gamma + mu]
  - {id: R0, kind: R0, printed: beta*Lambda*sigma/(mu*(sigma + mu)*(gamma + mu))}
  - {id: dies-out, kind: stable, equilibrium: dfe, scope: global, when: R0 < 1}
  - {id: invades, kind: unstable, equilibrium: dfe, when: R0 > 1}
  - {id: one-endemic-state, kind: endemic_count, when: R0 > 1, printed: 1}
  - id: endemic-state
    kind: endemic
    printed:
      - S_star = Lambda/(mu*R0)
      - I_star = mu*(R0 - 1)/beta
  - {id: persists, kind: stable, equilibrium: endemic, scope: global, when: R0 > 1}
