format: 1
title: Global Stability and Sensitivity Analysis of Basic Reproduction Number of a Malaria Model
source:
  authors: Adesoye I. Abioye, Olumuyiwa J. Peter, Festus A. Oguntolu, Tawakalt A. Ayoola and Asimiyu O. Oladapo
note: >-
  This transcription is model-labelled, and was made from text extracted from the paper, without the page images. From
  eq. (3.3) on, that text has the letter v where the model has `nu`, and we read both as `nu`. The paper prints no
  initial values, so any simulation of ours starts from values that we chose.

equations:  # system (2.1)
  S_h: Lambda_h - xi*sigma_h*I_v*S_h/(1 + epsilon_h*I_v) - mu*S_h + gamma_1*R_h
  E_h: xi*sigma_h*I_v*S_h/(1 + epsilon_h*I_v) - (nu + mu)*E_h
  I_h: nu*E_h - (omega + mu + delta_h)*I_h + psi*I_h + gamma_2*R_h
  R_h: omega*I_h - (gamma_1 + gamma_2 + mu)*R_h
  S_v: Lambda_v - xi*sigma_v*I_h*S_v/(1 + epsilon_v*I_h) - eta*S_v
  E_v: xi*sigma_v*I_h*S_v/(1 + epsilon_v*I_h) - (alpha + eta)*E_v
  I_v: alpha*E_v - (eta + delta_v)*I_v

define:
  # After eq. (3.9). The paper's a_1 occurs in no formula.
  a_2: nu + mu
  a_3: omega + mu + delta_h - psi
  a_4: alpha + eta
  a_5: eta + delta_v
  a_6: gamma_1 + gamma_2 + mu
  # Eq. (3.4)
  R0_paper: >-
    sqrt(nu*xi*sigma_h*Lambda_h/(mu*(nu + mu)*(omega + mu + delta_h - psi))
    * alpha*xi*sigma_v*Lambda_v/(eta*(alpha + eta)*(eta + delta_v)))
  # Eq. (3.5)
  L: >-
    nu*E_h/((nu + mu)*(omega + mu + delta_h - psi)) + I_h/(omega + mu + delta_h - psi)
    + eta*R0_paper*E_v/(xi*sigma_v*Lambda_v) + eta*(alpha + eta)*R0_paper*I_v/(xi*sigma_v*alpha*Lambda_v)
  # Eq. (3.8)
  beta_h_star: xi*sigma_h*I_v_star
  beta_v_star: xi*sigma_v*I_h_star
  # After eq. (3.11)
  P_1: >-
    a_3*eta*(nu*gamma_1*omega + a_2*gamma_2*omega - a_2*a_3*a_6)*R0_paper^2
    + xi*nu*Lambda_h*sigma_v*(omega*gamma_2 - a_3*a_6)
  P_2: nu*Lambda_h*eta*(a_3*a_6*(R0_paper^2 - 1) + omega*gamma_2)
  # Proof of Theorem 3.3
  c_1: xi*sigma_h*S_h_star*I_v_star/(nu*E_h_star)
  c_2: sigma_h*S_h_star*I_v_star/(sigma_v*S_v_star*I_h_star)
  c_3: sigma_h*S_h_star*I_v_star/(sigma_v*S_v_star*I_h_star)
  c_4: xi*sigma_h*S_h_star*I_v_star/(alpha*E_v_star)
  G: >-
    S_h - S_h_star - S_h_star*ln(S_h/S_h_star) + E_h - E_h_star - E_h_star*ln(E_h/E_h_star)
    + c_1*(I_h - I_h_star - I_h_star*ln(I_h/I_h_star)) + c_2*(S_v - S_v_star - S_v_star*ln(S_v/S_v_star))
    + c_3*(E_v - E_v_star - E_v_star*ln(E_v/E_v_star)) + c_4*(I_v - I_v_star - I_v_star*ln(I_v/I_v_star))
  # The dotted states of eq. (3.12), from system (2.1)
  S_h_dot: Lambda_h - xi*sigma_h*I_v*S_h/(1 + epsilon_h*I_v) - mu*S_h + gamma_1*R_h
  E_h_dot: xi*sigma_h*I_v*S_h/(1 + epsilon_h*I_v) - (nu + mu)*E_h
  I_h_dot: nu*E_h - (omega + mu + delta_h)*I_h + psi*I_h + gamma_2*R_h
  S_v_dot: Lambda_v - xi*sigma_v*I_h*S_v/(1 + epsilon_v*I_h) - eta*S_v
  E_v_dot: xi*sigma_v*I_h*S_v/(1 + epsilon_v*I_h) - (alpha + eta)*E_v
  I_v_dot: alpha*E_v - (eta + delta_v)*I_v
  # Section 4.4, in words
  rise: 10*diff(R0_paper, eta)*eta/R0_paper

assume:  # both are probabilities
  - sigma_h <= 1
  - sigma_v <= 1

values:
  table-4.2:
    Lambda_h: 1.2
    Lambda_v: 0.7
    delta_h: 0.068
    delta_v: 0.001
    psi: 0.003
    nu: 0.05
    mu: 0.01146
    xi: 0.12
    alpha: 0.083
    eta: 0.00083
    epsilon_h: 1.0
    epsilon_v: 1.0
    sigma_h: 0.1
    sigma_v: 0.09
    omega: 0.0035
    gamma_1: 0.00017
    gamma_2: 0.04

initial:
  S_h: 80
  E_h: 10
  I_h: 5
  R_h: 5
  S_v: 700
  E_v: 20
  I_v: 30

describe:
  S_h: susceptible humans
  E_h: humans who are infected but not yet infectious
  I_h: infectious humans
  R_h: recovered humans
  S_v: susceptible mosquitoes
  E_v: mosquitoes that are infected but not yet infectious
  I_v: infectious mosquitoes
  Lambda_h: inflow of susceptible humans
  Lambda_v: inflow of susceptible mosquitoes
  delta_h: extra death rate of infectious humans
  delta_v: extra death rate of infectious mosquitoes
  psi: rate of infected births per infectious human
  nu: rate at which exposed humans become infectious
  mu: background death rate of humans
  xi: bites per mosquito per unit of time
  alpha: rate at which exposed mosquitoes become infectious
  eta: background death rate of mosquitoes
  epsilon_h: saturation of human infection by antibodies
  epsilon_v: saturation of mosquito infection by antibodies
  sigma_h: probability that an infectious mosquito's bite infects a human
  sigma_v: probability that biting an infectious human infects a mosquito
  omega: rate at which infectious humans recover
  gamma_1: rate at which recovered humans become susceptible again
  gamma_2: rate at which recovered humans relapse

latex:
  R0_paper: '\mathcal{R}_0^{\mathrm{paper}}'
  L: '\mathcal{L}'
  G: '\mathcal{G}'
  P_1: '\mathcal{P}_1'
  P_2: '\mathcal{P}_2'
  beta_h_star: '\beta_h^{*}'
  beta_v_star: '\beta_v^{*}'
  S_h_dot: '\dot{S}_h'
  E_h_dot: '\dot{E}_h'
  I_h_dot: '\dot{I}_h'
  S_v_dot: '\dot{S}_v'
  E_v_dot: '\dot{E}_v'
  I_v_dot: '\dot{I}_v'
  rise: '\text{rise}'

unchecked:
  - >-
    The invariant sets on which the two Lyapunov derivatives vanish, and the use of LaSalle's principle (proofs of
    Theorems 3.1 and 3.3).
  - >-
    Whether the three proofs, which take the incidence to be bilinear, extend to the saturated incidence of system
    (2.1).
  - The flow chart (Figure 2.1), the simulations (section 3.4, Figure 3.2) and the chart of the indices (Figure 4.3).
  - The discussion of the indices in section 4.4, apart from the effect of `eta`.
  - Whether the values of Table 4.2 agree with their source.

claims:
  # Section 3: equilibria
  - id: eq-3.2
    where: eq. (3.2)
    kind: dfe
    printed:
      - Lambda_h/mu
      - 0
      - 0
      - 0
      - Lambda_v/eta
      - 0
      - 0

  - id: eq-3.3
    where: eq. (3.3)
    kind: endemic
    printed:
      - >-
        S_h_star = (Lambda_h + gamma_1*R_h_star)*(1 + epsilon_h*I_v_star)/(mu*(1 + epsilon_h*I_v_star)
        + xi*sigma_h*I_v_star)
      - E_h_star = xi*sigma_h*I_v_star*S_h_star/((1 + epsilon_h*I_v_star)*(nu + mu))
      - I_h_star = (nu*E_h_star + gamma_2*R_h_star)/(omega + mu + delta_h - psi)
      - R_h_star = omega*I_h_star/(gamma_1 + mu + gamma_2)
      - S_v_star = Lambda_v*(1 + epsilon_v*I_h_star)/(eta*(1 + epsilon_v*I_h_star) + xi*sigma_v*I_h_star)
      - E_v_star = xi*sigma_v*I_h_star*S_v_star/((1 + epsilon_v*I_h_star)*(alpha + eta))
      - I_v_star = alpha*E_v_star/(eta + delta_v)

  # Section 3.1: the reproduction number
  - id: vector-F
    where: the vector of new infections in section 3.1
    kind: new_infections
    printed:
      E_h: xi*sigma_h*I_v*S_h/(1 + epsilon_h*I_v)
      I_h: 0
      E_v: xi*sigma_v*I_h*S_v/(1 + epsilon_v*I_h)
      I_v: 0
      S_h: 0
      R_h: 0
      S_v: 0
    note: The rows have no labels. We take their order from the entries of the transfer vector.

  - id: vector-V-rows-1-4
    where: rows 1 to 4 of the transfer vector in section 3.1
    kind: transfers
    printed:
      E_h: (nu + mu)*E_h
      I_h: (omega + mu + delta_h - psi)*I_h - nu*E_h - gamma_2*R_h
      E_v: (alpha + eta)*E_v
      I_v: (eta + delta_v)*I_v - alpha*E_v

  - id: vector-V-row-5
    where: row 5 of the transfer vector in section 3.1
    kind: transfers
    printed:
      S_h: mu*S_h - Lambda_h - gamma_1*R_h

  - id: vector-V-row-6
    where: row 6 of the transfer vector in section 3.1
    kind: transfers
    printed:
      R_h: (gamma_1 + mu + gamma_2)*R_h - psi*I_h

  - id: vector-V-row-7
    where: row 7 of the transfer vector in section 3.1
    kind: transfers
    printed:
      S_v: eta*S_v - Lambda_v

  - id: dfe-restated
    where: the disease-free equilibrium in section 3.1
    kind: dfe
    printed:
      - Lambda_h/mu
      - 0
      - 0
      - 0
      - Lambda_v/mu
      - 0
      - 0

  - id: matrix-F
    where: the matrix `F` in section 3.1
    kind: F
    states: [E_h, I_h, E_v, I_v]
    printed:
      - [0, 0, 0, xi*sigma_h*Lambda_h/mu]
      - [0, 0, 0, 0]
      - [0, xi*sigma_v*Lambda_v/eta, 0, 0]
      - [0, 0, 0, 0]

  - id: matrix-V
    where: the matrix `V` in section 3.1
    kind: V
    states: [E_h, I_h, E_v, I_v]
    printed:
      - [nu + mu, 0, 0, 0]
      - [-nu, omega + mu + delta_h - psi, 0, 0]
      - [0, 0, alpha + eta, 0]
      - [0, 0, -alpha, eta + delta_v]

  - id: eq-3.4
    where: eq. (3.4)
    kind: R0
    printed: R0_paper
    note: >-
      The printed formula is right for the paper's own four-by-four matrices, but the theorems use it as the threshold
      of system (2.1).

  # Section 3.2: the disease-free equilibrium
  - id: theorem-3.1-stable
    where: Theorem 3.1
    kind: stable
    equilibrium: dfe
    scope: global
    when: R0_paper <= 1
    note: >-
      The proof names the whole non-negative orthant as the region. The theorem cites eq. (3.4) for the equilibrium,
      which we read as eq. (3.2).

  - id: theorem-3.1-unstable
    where: Theorem 3.1
    kind: unstable
    equilibrium: dfe
    when: R0_paper > 1

  - id: eq-3.5-weights
    where: the coefficients of eq. (3.5)
    kind: statement
    printed:
      - nu/((nu + mu)*(omega + mu + delta_h - psi)) >= 0
      - 1/(omega + mu + delta_h - psi) >= 0
      - eta*R0_paper/(xi*sigma_v*Lambda_v) >= 0
      - eta*(alpha + eta)*R0_paper/(xi*sigma_v*alpha*Lambda_v) >= 0
    note: The four coefficients of L, which the text calls non-negative.

  - id: eq-3.6
    where: eq. (3.6)
    kind: derivative
    of: L
    printed: >-
      nu/((nu + mu)*(omega + mu + delta_h - psi))*(xi*sigma_h*I_v*S_h/(1 + epsilon_h*I_v) - (nu + mu)*E_h) + 1/(omega
      + mu + delta_h - psi)*(nu*E_h - (omega + mu + delta_h - psi)*I_h + gamma_2*R_h)
      + eta*R0_paper/(xi*sigma_v*Lambda_v)*(xi*sigma_v*I_h*S_v/(1 + epsilon_v*I_h) - (alpha + eta)*E_v) + eta*(alpha
      + eta)*R0_paper/(xi*sigma_v*alpha*Lambda_v)*(alpha*E_v - (eta + delta_v)*I_v)

  - id: L-dot-line-1
    where: step 1 after eq. (3.6)
    kind: derivative
    of: L
    set:
      epsilon_h: 0
      epsilon_v: 0
    undeclared: [h]
    printed: >-
      nu/((nu + mu)*(omega + mu + delta_v*h - psi))*(xi*sigma_h*I_v*S_h - (nu + mu)*E_h) + 1/(omega + mu + delta_h
      - psi)*(nu*E_h - (omega + mu + delta_h - psi)*I_h + gamma_2*R_h)
      + eta*R0_paper/(xi*sigma_v*Lambda_v)*(xi*sigma_v*I_h*S_v - (alpha + eta)*E_v) + eta*(alpha
      + eta)*R0_paper/(xi*sigma_v*alpha*Lambda_v)*(alpha*E_v - (eta + delta_v)*I_v)
    doubt: Our text has `delta_v*h` in the first denominator, where the page may well have `delta_h`.

  - id: L-dot-line-2
    where: step 2 after eq. (3.6)
    kind: derivative
    of: L
    set:
      epsilon_h: 0
      epsilon_v: 0
    printed: >-
      (nu*xi*sigma_h*S_h/((nu + mu + delta_h)*(omega + mu + delta_h - psi)) - eta*(alpha + eta)*(eta
      + delta_v)*R0_paper/(xi*sigma_v*Lambda_v*alpha))*I_v + (eta*R0_paper*S_v/Lambda_v - 1)*I_h + gamma_2/(omega + mu
      + delta_h - psi)*R_h

  - id: L-dot-line-3-step
    where: step 3 after eq. (3.6)
    kind: statement
    region:
      - S_h <= Lambda_h/mu
      - S_v <= Lambda_v/eta
    printed: >-
      (nu*xi*sigma_h*S_h/((nu + mu + delta_h)*(omega + mu + delta_h - psi)) - eta*(alpha + eta)*(eta
      + delta_v)*R0_paper/(xi*sigma_v*Lambda_v*alpha))*I_v + (eta*R0_paper*S_v/Lambda_v - 1)*I_h + gamma_2/(omega + mu
      + delta_h - psi)*R_h <= (nu*xi*sigma_h*Lambda_h/(mu*(nu + mu + delta_h)*(omega + mu + delta_h - psi))
      - eta*(alpha + eta)*(eta + delta_v)*R0_paper/(xi*sigma_v*Lambda_v*alpha))*I_v + (R0_paper - 1)*I_h
    note: >-
      We compare step 3 with step 2 as printed, and grant it the bounds `S_h <= Lambda_h/mu` and `S_v <= Lambda_v/eta`
      that it uses.

  - id: L-dot-line-4
    where: step 4 after eq. (3.6)
    kind: statement
    printed: >-
      (nu*xi*sigma_h*Lambda_h/(mu*(nu + mu + delta_h)*(omega + mu + delta_h - psi)) - eta*(alpha + eta)*(eta
      + delta_v)*R0_paper/(xi*sigma_v*Lambda_v*alpha))*I_v + (R0_paper - 1)*I_h = (sqrt(nu*sigma_h*Lambda_h*eta*(alpha
      + eta)*(eta + delta_v)/(alpha*sigma_v*Lambda_v*mu*(nu + mu + delta_h)*(omega + mu + delta_h - psi)))*I_v
      + I_h)*(R0_paper - 1)
    note: The left side is step 3 as printed.

  - id: lyapunov-L
    where: the Lyapunov function of Theorem 3.1
    kind: lyapunov
    equilibrium: dfe
    when: R0_paper <= 1
    set:
      epsilon_h: 0
      epsilon_v: 0
    region: [S_h <= Lambda_h/mu, S_v <= Lambda_v/eta]
    printed: L
    note: >-
      The function is that of eq. (3.5). We grant it the bilinear incidence that the proof assumes, and the bounds
      `S_h <= Lambda_h/mu` and `S_v <= Lambda_v/eta` that the proof uses.

  # Section 3.3: the endemic equilibrium
  - id: theorem-3.2-unique
    where: Theorem 3.2
    kind: endemic_count
    when: R0_paper > 1
    printed: 1
    note: We take the sentence after eq. (3.3), which announces this equilibrium, to have the theorem's hypothesis.

  - id: theorem-3.2-none
    where: Theorem 3.2
    kind: endemic_count
    when: R0_paper <= 1
    printed: 0

  - id: eq-3.7
    where: eq. (3.7)
    kind: endemic
    set:
      epsilon_h: 0
      epsilon_v: 0
    printed:
      - S_h_star = (Lambda_h + gamma_1*R_h_star)/(mu + xi*sigma_h*I_v_star)
      - E_h_star = xi*sigma_h*I_v_star*S_h_star/(nu + mu)
      - I_h_star = (nu*E_h_star + gamma_2*R_h_star)/(omega + mu + delta_h - psi)
      - R_h_star = omega*I_h_star/(gamma_1 + mu + gamma_2)
      - S_v_star = Lambda_v/(eta + beta_v_star)
      - E_v_star = beta_v_star*S_v_star/(alpha + eta)
      - I_v_star = alpha*E_v_star/(eta + delta_v)

  - id: eq-3.9
    where: eq. (3.9)
    kind: endemic
    set:
      epsilon_h: 0
      epsilon_v: 0
    printed: >-
      I_h_star = ((nu*Lambda_h*a_6 + nu*gamma_1*omega*I_h_star + a_2*omega*gamma_2*I_h_star)*beta_h_star
      + a_2*mu*omega*gamma_2*I_h_star)/(a_2*a_3*a_6*(mu + beta_h_star))

  - id: eq-3.10
    where: eq. (3.10)
    kind: endemic
    set:
      epsilon_h: 0
      epsilon_v: 0
    printed: >-
      beta_h_star = xi^2*Lambda_v*sigma_h*sigma_v*alpha*I_h_star/((eta + delta_v)*(alpha + eta)*(eta
      + xi*sigma_v*I_h_star))

  - id: eq-3.11
    where: eq. (3.11)
    kind: endemic
    set:
      epsilon_h: 0
      epsilon_v: 0
    printed: P_1*I_h_star + P_2 = 0

  - id: root
    where: the root in the first case after eq. (3.11)
    kind: endemic
    set:
      epsilon_h: 0
      epsilon_v: 0
    printed: I_h_star = -P_2/P_1

  - id: P2-sign-below
    where: the first case after eq. (3.11)
    kind: statement
    when: R0_paper <= 1
    printed: P_2 >= 0
    note: >-
      We read the sentence as asserting this sign of `P_2`, since the proof concludes that there is no endemic
      equilibrium whenever `R0_paper <= 1`.

  - id: root-sign-below
    where: the sign of the root in the first case after eq. (3.11)
    kind: statement
    when:
      - R0_paper <= 1
      - P_2 >= 0
    printed: -P_2/P_1 <= 0

  - id: root-above
    where: the root in the second case after eq. (3.11)
    kind: endemic
    when: R0_paper > 1
    set:
      epsilon_h: 0
      epsilon_v: 0
    printed: I_h_star = P_2/P_1
    doubt: The line before has `-P_2/P_1`, so a minus sign may have been lost from our text.

  - id: P2-sign-above
    where: the second case after eq. (3.11)
    kind: statement
    when: R0_paper > 1
    printed: P_2 < 0
    note: >-
      The proof concludes that there is an endemic equilibrium whenever `R0_paper > 1`, so we read it as saying that
      `P_2` then has this sign. Read as a further condition, `P_2 < 0` is never met.

  - id: theorem-3.3
    where: Theorem 3.3
    kind: stable
    equilibrium: endemic
    scope: global
    when: R0_paper > 1

  - id: eq-3.12
    where: eq. (3.12)
    kind: derivative
    of: G
    printed: >-
      (1 - S_h/S_h_star)*S_h_dot + (1 - E_h/E_h_star)*E_h_dot + xi*sigma_h*S_h_star*I_v_star/(nu*E_h_star)*(1
      - I_h/I_h_star)*I_h_dot + sigma_h*S_h_star*I_v_star/(sigma_v*S_v_star*I_h_star)*(1 - S_v/S_v_star)*S_v_dot
      + sigma_h*S_h_star*I_v_star/(sigma_v*S_v_star*I_h_star)*(1 - E_v/E_v_star)*E_v_dot
      + xi*sigma_h*S_h_star*I_v_star/(alpha*E_v_star)*(1 - I_v/I_v_star)*I_v_dot

  - id: eq-3.13
    where: eq. (3.13)
    kind: endemic
    set:
      epsilon_h: 0
      epsilon_v: 0
    printed:
      - Lambda_h = xi*sigma_h*S_h_star*I_v_star + mu*S_h_star
      - nu + mu = xi*sigma_h*S_h_star*I_v_star/E_h_star
      - omega + mu + delta_h - psi = nu*E_h_star/I_h_star
      - Lambda_v = xi*sigma_v*S_v_star*I_h_star + eta*S_v_star
      - alpha + eta = xi*sigma_v*S_v_star*I_h_star/E_v_star
      - eta + delta_v = alpha*E_v_star/I_v_star
    note: >-
      We take `epsilon_h = 0` and `epsilon_v = 0` as in the proof of Theorem 3.2, since the formulas from here on are
      bilinear.

  - id: eq-3.14-at-limit
    where: eq. (3.14)
    kind: derivative
    of: G
    set:
      epsilon_h: 0
      epsilon_v: 0
      R_h: R_h_star
    printed: >-
      mu*S_h_star*(2 - S_h_star/S_h - S_h/S_h_star) + xi*sigma_h*S_h_star*I_v_star*(1 - S_h_star/S_h) +
      xi*sigma_h*S_h_star*I_v_star*(1 - S_h*I_v*E_h_star/(S_h_star*I_v_star*E_h)) + xi*sigma_h*S_h_star*I_v_star*(1 -
      I_h_star*E_h/(I_h*E_h_star)) + eta*sigma_h*S_h_star*I_v_star/(sigma_v*I_h_star)*(2 - S_v_star/S_v -
      S_v/S_v_star) + xi*sigma_h*S_h_star*I_v_star*(1 - S_v_star/S_v) + xi*sigma_h*S_h_star*I_v_star*(1 -
      S_v*I_h*E_v_star/(S_v_star*I_h_star*E_v)) + xi*sigma_h*S_h_star*I_v_star*(1 - I_v_star*E_v/(I_v*E_v_star))
    note: The text lets `R_h` tend to `R_h_star`, so we hold it at that value.

  - id: eq-3.15
    where: eq. (3.15)
    kind: statement
    set:
      epsilon_h: 0
      epsilon_v: 0
    printed: >-
      mu*S_h_star*(2 - S_h_star/S_h - S_h/S_h_star) + xi*sigma_h*S_h_star*I_v_star*(1 - S_h_star/S_h) +
      xi*sigma_h*S_h_star*I_v_star*(1 - S_h*I_v*E_h_star/(S_h_star*I_v_star*E_h)) + xi*sigma_h*S_h_star*I_v_star*(1 -
      I_h_star*E_h/(I_h*E_h_star)) + eta*sigma_h*S_h_star*I_v_star/(sigma_v*I_h_star)*(2 - S_v_star/S_v -
      S_v/S_v_star) + xi*sigma_h*S_h_star*I_v_star*(1 - S_v_star/S_v) + xi*sigma_h*S_h_star*I_v_star*(1 -
      S_v*I_h*E_v_star/(S_v_star*I_h_star*E_v)) + xi*sigma_h*S_h_star*I_v_star*(1 - I_v_star*E_v/(I_v*E_v_star)) =
      mu*S_h_star*(2 - S_h_star/S_h - S_h/S_h_star) + eta*sigma_h*S_h_star*I_v_star/(sigma_v*I_h_star)*(2 -
      S_v_star/S_v - S_v/S_v_star) + xi*sigma_h*S_h_star*I_v_star*(6 - S_h_star/S_h - I_h_star*E_h/(I_h*E_h_star) -
      S_h*I_v*E_h_star/(S_h_star*I_v_star*E_h) - S_v_star/S_v - I_v_star*E_v/(I_v*E_v_star) -
      S_v*I_h*E_v_star/(S_v_star*I_h_star*E_v))
    note: The left side is eq. (3.14) as printed.

  - id: eq-3.16-humans
    where: the first inequality of eq. (3.16)
    kind: statement
    set:
      epsilon_h: 0
      epsilon_v: 0
    printed: 2 - S_h_star/S_h - S_h/S_h_star <= 0

  - id: eq-3.16-mosquitoes
    where: the second inequality of eq. (3.16)
    kind: statement
    set:
      epsilon_h: 0
      epsilon_v: 0
    printed: 2 - S_v_star/S_v - S_v/S_v_star <= 0

  - id: eq-3.16-cycle
    where: the third inequality of eq. (3.16)
    kind: statement
    set:
      epsilon_h: 0
      epsilon_v: 0
    printed: >-
      6 - S_h_star/S_h - I_h_star*E_h/(I_h*E_h_star) - S_h*I_v*E_h_star/(S_h_star*I_v_star*E_h) - S_v_star/S_v
      - I_v_star*E_v/(I_v*E_v_star) - S_v*I_h*E_v_star/(S_v_star*I_h_star*E_v) <= 0

  - id: lyapunov-G
    where: the Lyapunov function of Theorem 3.3
    kind: lyapunov
    equilibrium: endemic
    when: R0_paper > 1
    set:
      epsilon_h: 0
      epsilon_v: 0
    printed: G
    note: >-
      The proof needs `G` never to increase along any solution, so `R_h` is free here: that it tends to `R_h_star` is
      part of what is to be proved. With `R_h` held at `R_h_star`, the derivative is indeed never positive.

  - id: G-dot-zero
    where: the end of the proof of Theorem 3.3
    kind: derivative
    of: G
    set:
      epsilon_h: 0
      epsilon_v: 0
      S_h: S_h_star
      E_h: E_h_star
      I_h: I_h_star
      S_v: S_v_star
      E_v: E_v_star
      I_v: I_v_star
    printed: 0

  # Section 4: sensitivity
  - id: eq-4.18
    where: eq. (4.18)
    kind: elasticity
    of: R0_paper
    printed:
      Lambda_h: 1/2
      Lambda_v: 1/2
      delta_h: -delta_h/(2*(omega + mu + delta_h - psi))
      delta_v: -delta_v/(2*(delta_v + eta))
      psi: psi/(2*(omega + mu + delta_h - psi))
      nu: mu/(2*(nu + mu))
      mu: >-
        1/2*(2*mu*(psi - omega - nu - delta_h) + nu*(psi - omega - delta_h) - 3*mu^2)/((nu + mu)*(omega + mu + delta_h
        - psi))
      xi: 1
      sigma_h: 1/2
      sigma_v: 1/2
      alpha: eta/(2*(alpha + eta))
      omega: -omega/(2*(omega + mu + delta_h - psi))
      eta: 1/2*(-3*eta^2 - 2*eta*(alpha + delta_v) - alpha*delta_v)/((alpha + eta)*(delta_v + eta))

  - id: table-4.3
    where: Table 4.3
    kind: elasticity
    of: R0_paper
    at: table-4.2
    printed:
      Lambda_h: 0.5000
      Lambda_v: 0.5000
      delta_h: -0.4252
      delta_v: -0.2732
      psi: 0.0188
      nu: 0.0932
      mu: -0.6649
      xi: 1.0000
      alpha: 0.00495
      eta: -0.7318
      sigma_h: 0.5000
      sigma_v: 0.5000
      omega: -0.0219

  - id: ten-percent-eta
    where: the percentage effect of `eta` in section 4.4
    kind: statement
    at: table-4.2
    printed: rise = 7.318
    note: >-
      The text says that the reproduction number rises by this percentage when `eta` rises by 10%. As the paper does,
      we take the change to be ten times the index.
