format: 1
title: SEIR-SEI host-vector model
note: >-
  A mosquito-borne infection with a latent period in both populations and lifelong immunity in humans, with
  illustrative values per day that are fitted to no data.

equations:
  S_h: Lambda_h - beta_h*S_h*I_v - mu_h*S_h
  E_h: beta_h*S_h*I_v - (sigma_h + mu_h)*E_h
  I_h: sigma_h*E_h - (gamma + mu_h)*I_h
  R_h: gamma*I_h - mu_h*R_h
  S_v: Lambda_v - beta_v*S_v*I_h - mu_v*S_v
  E_v: beta_v*S_v*I_h - (sigma_v + mu_v)*E_v
  I_v: sigma_v*E_v - mu_v*I_v
define:
  N_h: S_h + E_h + I_h + R_h
  N_v: S_v + E_v + I_v

values:
  illustrative:
    {Lambda_h: 0.04, Lambda_v: 500, beta_h: 0.00015, beta_v: 0.00015, sigma_h: 0.2, sigma_v: 0.1, gamma: 0.15,
     mu_h: 0.00004, mu_v: 0.1}
initial: {S_h: 999, E_h: 0, I_h: 1, R_h: 0, S_v: 5000, E_v: 0, I_v: 0}

describe:
  S_h: susceptible humans
  E_h: humans who are infected but not yet infectious
  I_h: infectious humans
  R_h: recovered humans
  S_v: susceptible mosquitoes
  E_v: mosquitoes that are infected but not yet infectious
  I_v: infectious mosquitoes
  N_h: all humans
  N_v: all mosquitoes
  Lambda_h: human births per day
  Lambda_v: mosquitoes that emerge per day
  beta_h: transmission coefficient from mosquitoes to humans
  beta_v: transmission coefficient from humans to mosquitoes
  sigma_h: rate at which humans become infectious
  sigma_v: rate at which mosquitoes become infectious
  gamma: recovery rate of humans
  mu_h: death rate of humans
  mu_v: death rate of mosquitoes

claims:
  - {id: region, kind: invariant, printed: [N_h <= Lambda_h/mu_h, N_v <= Lambda_v/mu_v]}
  - {id: dfe, kind: dfe, printed: [Lambda_h/mu_h, 0, 0, 0, Lambda_v/mu_v, 0, 0]}
  - id: R0
    kind: R0
    printed: sqrt(beta_h*beta_v*Lambda_h*Lambda_v*sigma_h*sigma_v/(mu_h*mu_v^2*(sigma_h + mu_h)*(gamma + mu_h)*(sigma_v + mu_v)))
  - {id: dies-out, kind: stable, equilibrium: dfe, scope: global, when: R0 < 1}
  - {id: invades, kind: unstable, equilibrium: dfe, when: R0 > 1}
  - {id: one-endemic-state, kind: endemic_count, when: R0 > 1, printed: 1}
  - {id: susceptibles-left, kind: endemic, printed: S_h_star*S_v_star = S_h_dfe*S_v_dfe/R0^2}
  - {id: persists, kind: stable, equilibrium: endemic, scope: global, when: R0 > 1}
