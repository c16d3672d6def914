format: 1
title: SIR with vaccination and treatment as controls
note: >-
  Vaccination and treatment can each be varied over time, at a cost, with illustrative values per day that are fitted
  to no data.

equations:
  S: Lambda - beta*S*I - (mu + u_1)*S
  I: beta*S*I - (gamma + mu + u_2)*I
  R: u_1*S + (gamma + u_2)*I - mu*R
define:
  N: S + I + R
control:
  controls: {u_1: [0, 0.05], u_2: [0, 0.5]}
  cost: A*I + B_1*u_1^2/2 + B_2*u_2^2/2

values:
  illustrative: {Lambda: 0.5, beta: 0.0012, gamma: 0.1, mu: 0.0005, u_1: 0.0004, u_2: 0.1}
initial: {S: 990, I: 10, R: 0}

describe:
  S: susceptible people
  I: infectious people
  R: people who are immune, by recovery or by vaccination
  N: all people
  Lambda: births per day
  beta: transmission coefficient
  gamma: recovery rate without treatment
  mu: death rate
  u_1: vaccination rate, a control
  u_2: treatment rate, a control
  A: cost of one person's day of illness
  B_1: weight of the cost of vaccination
  B_2: weight of the cost of treatment

claims:
  - {id: dfe, kind: dfe, printed: [Lambda/(mu + u_1), 0, Lambda*u_1/(mu*(mu + u_1))]}
  - {id: R0, kind: R0, printed: beta*Lambda/((mu + u_1)*(gamma + mu + u_2))}
  - {id: dies-out, kind: stable, equilibrium: dfe, scope: global, when: R0 < 1}
  - id: adjoint
    kind: adjoint
    printed:
      S: beta*I*(lambda_S - lambda_I) + u_1*(lambda_S - lambda_R) + mu*lambda_S
      I: -A + beta*S*(lambda_S - lambda_I) + (gamma + u_2)*(lambda_I - lambda_R) + mu*lambda_I
      R: mu*lambda_R
  - id: controls
    kind: optimal_control
    printed:
      u_1: Min(0.05, Max(0, S*(lambda_S - lambda_R)/B_1))
      u_2: Min(0.5, Max(0, I*(lambda_I - lambda_R)/B_2))
