format: 1
title: Sensitivity Analysis of Mathematical Model for Malaria Transmission with Saturated Incidence Rate
source:
  authors: Mojeeb AL-Rahman EL-Nor Osman, Appiagyei Ebenezer, Nada Abdelsamad Hassan and Cuihong Yang
  year: 2019
  venue: Journal of Scientific Research and Reports
  doi: 10.9734/JSRR/2019/46131
note: >-
  This transcription is model-labelled, and was made from the paper's extracted text, without the page images. We take
  `beta_hm` and `beta_mh` where system (2.3) puts them, though Table 1 describes them the other way round. We chose
  the initial values, since the paper gives none.

equations:  # system (2.3)
  S_h: Lambda_h - a*beta_hm*S_h*I_m/(1 + v_h*I_m) + rho*R_h - mu*S_h
  E_h: a*beta_hm*S_h*I_m/(1 + v_h*I_m) - (alpha_h + mu)*E_h
  I_h: alpha_h*E_h - (gamma + mu + delta_h)*I_h
  T_h: gamma*I_h - (mu + sigma)*T_h
  R_h: sigma*T_h - (mu + rho)*R_h
  S_m: Lambda_m - a*beta_mh*S_m*I_h/(1 + v_m*I_h) - eta*S_m
  E_m: a*beta_mh*S_m*I_h/(1 + v_m*I_h) - (eta + alpha_m)*E_m
  I_m: alpha_m*E_m - (eta + delta_m)*I_m

define:
  # Eqs. (2.1) and (2.2)
  N_h: S_h + E_h + I_h + T_h + R_h
  N_m: S_m + E_m + I_m
  # Eq. (3.5)
  R0_paper: >-
    sqrt(a^2*beta_hm*beta_mh*Lambda_h*Lambda_m*alpha_h*alpha_m
    / (mu*eta*(alpha_h + mu)*(gamma + mu + delta_h)*(eta + alpha_m)*(eta + delta_m)))
  # After eq. (3.6)
  k_1: alpha_h + mu
  k_2: gamma + mu + delta_h
  k_3: mu + sigma
  k_4: mu + rho
  k_5: alpha_m + eta
  k_6: delta_m + eta
  c_4: 1
  c_3: k_1 + k_2 + k_5 + k_6
  c_2: k_1*k_2 + k_1*k_5 + k_1*k_6 + k_2*k_5 + k_2*k_6 + k_5*k_6
  c_1: k_1*k_2*k_5 + k_1*k_2*k_6 + k_1*k_5*k_6 + k_2*k_5*k_6
  c_0: k_1*k_2*k_5*k_6*(1 - R0_paper^2)
  # Eq. (3.7), expanded from the printed entries
  D_1: c_3
  D_2: c_3*c_2 - c_4*c_1
  D_3: c_3*(c_2*c_1 - c_3*c_0) - c_4*c_1^2 + c_0*(c_1*c_0)
  D_4: c_0*(c_3*(c_2*c_1 - c_3*c_0) - c_4*c_1^2)

values:
  table-1:
    Lambda_h: 0.0250
    Lambda_m: 0.035
    v_h: 0.29
    v_m: 0.21
    gamma: 0.14
    mu: 4.74e-5
    delta_h: 0.001
    delta_m: 0.01
    alpha_h: 0.08333
    alpha_m: 0.48
    sigma: 3.5e-3
    beta_hm: 0.48
    beta_mh: 0.048
    a: 0.33
    eta: 0.1
    rho: 2.74e-3

initial:
  S_h: 100
  E_h: 20
  I_h: 10
  T_h: 5
  R_h: 0
  S_m: 1000
  E_m: 20
  I_m: 30

describe:
  S_h: susceptible humans
  E_h: humans who are infected but not yet infectious
  I_h: infectious humans
  T_h: humans under treatment
  R_h: recovered humans
  S_m: susceptible mosquitoes
  E_m: mosquitoes that are infected but not yet infectious
  I_m: infectious mosquitoes
  Lambda_h: inflow of susceptible humans
  Lambda_m: inflow of susceptible mosquitoes
  v_h: saturation of human infection by antibodies
  v_m: saturation of mosquito infection by antibodies
  gamma: rate at which infectious humans start treatment
  mu: background death rate of humans
  delta_h: extra death rate of infectious humans
  delta_m: extra death rate of infectious mosquitoes
  alpha_h: rate at which exposed humans become infectious
  alpha_m: rate at which exposed mosquitoes become infectious
  sigma: rate at which treated humans recover
  beta_hm: transmission coefficient in the human incidence
  beta_mh: transmission coefficient in the mosquito incidence
  a: bites per mosquito per unit of time
  eta: background death rate of mosquitoes
  rho: rate at which recovered humans become susceptible again

latex:
  R0_paper: 'R_0'

unchecked:
  - Figures 1 to 3 and what section 5 reads from them, since the paper gives no initial values.
  - >-
    The effects of antibodies and of the biting rate on the numbers of exposed, infected and treated people, in the
    abstract and section 6.
  - That solutions enter the region of section 3.1 in a finite time. We check that they enter it or tend to it.
  - The sources, units and descriptions of the values in Table 1.
  - The ranking of the parameters in section 4, beyond the indices of Table 2.

claims:
  # Section 3.1: the feasible region
  - id: non-negative
    where: the first sentence of section 3.1
    kind: invariant
    printed:
      - S_h >= 0
      - E_h >= 0
      - I_h >= 0
      - T_h >= 0
      - R_h >= 0
      - S_m >= 0
      - E_m >= 0
      - I_m >= 0

  - id: lemma-3.1
    where: Lemma 3.1
    kind: invariant
    printed:
      - N_h <= Lambda_h/mu
      - N_m <= Lambda_m/eta

  - id: attracting
    where: the attracting region of section 3.1
    kind: invariant
    attracting: true
    printed:
      - N_h <= Lambda_h/mu
      - N_m <= Lambda_m/eta
    note: We read this as the last lines of eqs. (3.3) and (3.4) have it, in the limit.

  - id: eq-3.3-line-1
    where: line 1 of eq. (3.3)
    kind: derivative
    of: N_h
    printed: Lambda_h - mu*N_h - delta_h*I_h

  - id: eq-3.3-line-2
    where: line 2 of eq. (3.3)
    kind: derivative
    of: N_h
    relation: "<="
    printed: Lambda_h - mu*N_h

  - id: eq-3.4-line-1
    where: line 1 of eq. (3.4)
    kind: derivative
    of: N_m
    printed: Lambda_m - eta*N_m - delta_m*I_m

  - id: eq-3.4-line-2
    where: line 2 of eq. (3.4)
    kind: derivative
    of: N_m
    relation: "<="
    printed: Lambda_m - eta*N_m

  # Section 3.2: the reproduction number
  - id: dfe
    where: the malaria-free equilibrium of section 3.2
    kind: dfe
    printed:
      - Lambda_h/mu
      - 0
      - 0
      - 0
      - 0
      - Lambda_m/eta
      - 0
      - 0

  - id: vector-F
    where: the new infections of section 3.2
    kind: new_infections
    printed:
      E_h: a*beta_hm*S_h*I_m/(1 + v_m*I_m)
      I_h: 0
      E_m: a*beta_mh*S_m*I_h/(1 + v_m*I_h)
      I_m: 0

  - id: vector-V
    where: the transfers of section 3.2
    kind: transfers
    printed:
      E_h: (alpha_h + mu)*E_h
      I_h: -alpha_h*E_h + (gamma + mu + delta_h)*I_h
      E_m: (eta + alpha_m)*E_m
      I_m: -alpha_m*E_m + (eta + delta_m)*I_m

  - id: matrix-f
    where: the matrix of new infections of section 3.2
    kind: F
    states: [E_h, I_h, E_m, I_m]
    printed:
      - [0, 0, 0, a*beta_hm*Lambda_h/mu]
      - [0, 0, 0, 0]
      - [0, a*beta_mh*Lambda_m/eta, 0, 0]
      - [0, 0, 0, 0]

  - id: matrix-v
    where: the matrix of transfers of section 3.2
    kind: V
    states: [E_h, I_h, E_m, I_m]
    printed:
      - [alpha_h + mu, 0, 0, 0]
      - [-alpha_h, gamma + mu + delta_h, 0, 0]
      - [0, 0, eta + alpha_m, 0]
      - [0, 0, -alpha_m, eta + delta_m]

  - id: matrix-v-inverse
    where: the inverse matrix of section 3.2
    kind: V_inverse
    states: [E_h, I_h, E_m, I_m]
    printed:
      - [1/(alpha_h + mu), 0, 0, 0]
      - [alpha_h/((alpha_h + mu)*(gamma + mu + delta_h)), 1/(gamma + mu + delta_h), 0, 0]
      - [0, 0, eta + alpha_m, 0]
      - [0, 0, alpha_m/((eta + alpha_m)*(eta + delta_m)), 1/(eta + alpha_m)]
    note: >-
      The extracted text has no fraction bar in row 3, column 3. The product that follows uses the right entries there
      and in row 4, column 4.

  - id: matrix-fv-inverse
    where: the next-generation matrix of section 3.2
    kind: next_generation
    states: [E_h, I_h, E_m, I_m]
    printed:
      - [0, 0, a*beta_hm*Lambda_h*alpha_m/(mu*(eta + alpha_m)*(eta + delta_m)), a*beta_hm*Lambda_h/(eta + delta_m)]
      - [0, 0, 0, 0]
      - [a*beta_mh*Lambda_m*alpha_h/(eta*(alpha_h + mu)*(gamma + mu + delta_h)), a*beta_mh*Lambda_m/(eta*(gamma + mu + delta_h)), 0, 0]
      - [0, 0, 0, 0]

  - id: eq-3.5
    where: eq. (3.5)
    kind: R0
    printed: R0_paper

  # Section 3.2.1: local stability
  - id: dfe-restated
    where: the malaria-free equilibrium of section 3.2.1
    kind: dfe
    printed:
      - Lambda_h/mu
      - 0
      - 0
      - 0
      - Lambda_m/eta
      - 0
      - 0
    doubt: The point has seven components here and eight in section 3.2, and the extraction may have lost a zero.

  - id: jacobian
    where: the Jacobian of section 3.2.1
    kind: jacobian_dfe
    states: [S_h, E_h, I_h, T_h, R_h, S_m, E_m, I_m]
    printed:
      - [-mu, 0, 0, 0, rho, 0, 0, -a*beta_hm*Lambda_h/mu]
      - [0, -(alpha_h + mu), 0, 0, 0, 0, 0, a*beta_hm*Lambda_h/mu]
      - [0, alpha_h, -(gamma + mu + delta_h), 0, 0, 0, 0, 0]
      - [0, 0, gamma, -(mu + sigma), 0, 0, 0, 0]
      - [0, 0, 0, sigma, -(mu + rho), 0, 0, 0]
      - [0, 0, -a*beta_mh*Lambda_m/eta, 0, 0, -eta, 0, 0]
      - [0, 0, a*beta_mh*Lambda_m/eta, 0, 0, 0, -(alpha_m + eta), 0]
      - [0, 0, 0, 0, 0, 0, alpha_m, -(delta_m + eta)]

  - id: eigenvalues
    where: the eigenvalues of section 3.2.1
    kind: eigenvalues
    printed:
      - -mu
      - -eta
      - -(mu + sigma)
      - -(mu + rho)

  - id: eq-3.6
    where: eq. (3.6)
    kind: characteristic_polynomial
    states: [E_h, I_h, E_m, I_m]
    variable: lambda
    printed: c_4*lambda^4 + c_3*lambda^3 + c_2*lambda^2 + c_1*lambda + c_0

  - id: c1-positive
    where: the signs before eq. (3.7)
    kind: statement
    printed: c_1 > 0

  - id: c2-positive
    where: the signs before eq. (3.7)
    kind: statement
    printed: c_2 > 0

  - id: c3-positive
    where: the signs before eq. (3.7)
    kind: statement
    printed: c_3 > 0

  - id: c4-positive
    where: the signs before eq. (3.7)
    kind: statement
    printed: c_4 > 0

  - id: c0-positive
    where: the signs before eq. (3.7)
    kind: statement
    when: R0_paper < 1
    printed: c_0 > 0

  - id: eq-3.7
    where: eq. (3.7)
    kind: hurwitz
    states: [E_h, I_h, E_m, I_m]
    printed:
      - D_1
      - D_2
      - D_3
      - D_4
    note: Each determinant is expanded from its printed entries.
    doubt: The top row of `D_3` ends in `c_0` where that of `D_4` has a zero, which the extraction may have misread.

  - id: D1-positive
    where: the signs in eq. (3.7)
    kind: statement
    when: R0_paper < 1
    printed: D_1 > 0
    note: We carry `R0_paper < 1` over from the sentence before, for all four determinants.

  - id: D2-positive
    where: the signs in eq. (3.7)
    kind: statement
    when: R0_paper < 1
    printed: D_2 > 0

  - id: D3-positive
    where: the signs in eq. (3.7)
    kind: statement
    when: R0_paper < 1
    printed: D_3 > 0

  - id: D4-positive
    where: the signs in eq. (3.7)
    kind: statement
    when: R0_paper < 1
    printed: D_4 > 0

  - id: c0-negative
    where: the sign after eq. (3.7)
    kind: statement
    when: R0_paper > 1
    printed: c_0 < 0

  - id: endemic-exists
    where: the remark before Theorem 3.2
    kind: endemic_count
    relation: ">="
    when: R0_paper > 1
    printed: 1

  - id: theorem-3.2-stable
    where: Theorem 3.2
    kind: stable
    equilibrium: dfe
    scope: local
    when: R0_paper < 1

  - id: theorem-3.2-unstable
    where: Theorem 3.2
    kind: unstable
    equilibrium: dfe
    when: R0_paper > 1

  # Sections 4 and 5: values
  - id: r0-baseline
    where: the baseline value of section 4
    kind: R0
    at: table-1
    printed: 0.0137
    note: >-
      Items (i) to (iii) each start from this value. Item (iii) names `beta_hm`, but gives it the value that Table 1
      has for `beta_mh`, so we read it as `beta_mh`.

  - id: r0-item-i
    where: item (i) of section 4
    kind: R0
    at: table-1
    set:
      a: 0.25
    printed: 0.0104

  - id: r0-item-ii
    where: item (ii) of section 4
    kind: R0
    at: table-1
    set:
      beta_hm: 0.35
    printed: 0.01168

  - id: r0-item-iii-reread
    where: item (iii) of section 4
    kind: R0
    at: table-1
    set:
      beta_mh: 0.035
    printed: 0.0117
    note: >-
      The item names `beta_hm`, but starts from 0.048, which is the value of `beta_mh` in Table 1. We read it as
      `beta_mh`.

  - id: table-2
    where: Table 2
    kind: elasticity
    of: R0_paper
    at: table-1
    printed:
      a: +1
      beta_hm: +0.5
      beta_mh: +0.5
      Lambda_h: +0.5
      Lambda_m: +0.5
      mu: -0.5
      gamma: -0.4963
      alpha_m: +0.0862
      delta_m: -0.0455
      delta_h: -0.0035
      alpha_h: 0.00028435

  - id: r0-below-one
    where: the captions of Figures 1 and 2
    kind: statement
    at: table-1
    printed: R0_paper < 1
