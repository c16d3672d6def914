format: 1
title: SIR with births and deaths
note: An infection that gives lifelong immunity, with illustrative values per day that are fitted to no data.

equations:
  S: Lambda - beta*S*I - mu*S
  I: beta*S*I - (gamma + mu)*I
  R: gamma*I - mu*R
define:
  N: S + I + R

values:
  illustrative: {Lambda: 0.04, beta: 0.0003, gamma: 0.1, mu: 0.00004}
initial: {S: 999, I: 1, R: 0}

describe:
  S: susceptible people
  I: infectious people
  R: recovered people
  N: all people
  Lambda: births per day
  beta: transmission coefficient
  gamma: recovery rate
  mu: death rate

claims:
  - {id: region, kind: invariant, printed: [N <= Lambda/mu]}
  - {id: dfe, kind: dfe, printed: [Lambda/mu, 0, 0]}
  - {id: R0, kind: R0, printed: beta*Lambda/(mu*(gamma + mu))}
  - {id: dies-out, kind: stable, equilibrium: dfe, scope: global, when: R0 < 1}
  - {id: invades, kind: unstable, equilibrium: dfe, when: R0 > 1}
  - {id: one-endemic-state, kind: endemic_count, when: R0 > 1, printed: 1}
  - id: endemic-state
    kind: endemic
    printed:
      - S_star = (gamma + mu)/beta
      - I_star = mu*(R0 - 1)/beta
  - {id: persists, kind: stable, equilibrium: endemic, scope: global, when: R0 > 1}
