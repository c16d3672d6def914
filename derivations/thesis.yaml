format: 1
title: "A mini-thesis on an SEIR-SEI model of malaria with infected recruitment"
source:
  authors: "Not known: the text names nobody"
  venue: "Mini-thesis; the text gives no title, institution or year"
note: >-
  The transcription is model-labelled, from extracted text, without the PDF or its figures. Nobody's name is known
  for the thesis, and the title above is ours. `initial` is the thesis's own (section 5.2). Its two stars for the
  endemic equilibrium are written `_star`.

equations:
  S_h: pi_h - beta_h*S_h*I_m - mu_h*S_h + gamma_h*R_h
  E_h: beta_h*S_h*I_m + delta_h*E_h - alpha_h*E_h - mu_h*E_h
  I_h: alpha_h*E_h + delta_h*I_h - r_h*I_h - (mu_h + rho_h)*I_h
  R_h: r_h*I_h - mu_h*R_h - gamma_h*R_h
  S_m: pi_m - beta_m*S_m*I_h - mu_m*S_m
  E_m: beta_m*S_m*I_h - alpha_m*E_m - mu_m*E_m
  I_m: alpha_m*E_m - mu_m*I_m

define:
  # Section 4.1
  N_h: S_h + E_h + I_h + R_h
  N_m: S_m + E_m + I_m
  # Eq. (4.3.10)
  R0_paper: sqrt(pi_m*alpha_h*pi_h*alpha_m*beta_h*beta_m/(mu_h*mu_m^2*(alpha_m + mu_m)*(mu_h + alpha_h - delta_h)*(rho_h + mu_h + r_h - delta_h)))
  # Section 4.3.3. H2 to H4 are the printed determinants, expanded from their entries.
  B1: alpha_h + mu_h - delta_h
  B2: r_h + mu_h + rho_h - delta_h
  B3: alpha_m + mu_m
  B4: mu_m
  A4: 1
  A3: B1 + B2 + B3 + B4
  A2: (B1 + B2)*(B3 + B4) + B1*B2 + B3*B4
  A1: (B1 + B2)*B3*B4 + (B3 + B4)*B1*B2
  A0: B1*B2*B3*B4 - alpha_h*alpha_m*beta_m*pi_m*beta_h*pi_h/(mu_h*mu_m)
  H1: A3
  H2: A3*A2 - A4*A1
  H3: A3*(A2*A1 - A3*A0) - A4*A1^2
  H4: A0*(A3*(A2*A1 - A3*A0) - A4*A1^2)
  # Section 4.3.4
  a0: r_h/(mu_h + gamma_h)
  a1: (r_h + mu_h + rho_h - delta_h)/alpha_h
  a2: gamma_h*a0 + (-delta_h + alpha_h + mu_h)*a1

values:
  table-5.1:
    {rho_h: 0.001, delta_h: 0.05, gamma_h: 0.05, pi_h: 0.000215, pi_m: 0.07, beta_h: 0.011, beta_m: 0.0051,
     mu_m: 0.067, mu_h: 0.0000548, alpha_h: 0.05, alpha_m: 0.0043, r_h: 0.143}
  table-5.2:
    {rho_h: 0.001, delta_h: 0.001, gamma_h: 0.001, pi_h: 0.000215, pi_m: 0.07, beta_h: 0.011, beta_m: 0.0051,
     mu_m: 0.067, mu_h: 0.0000548, alpha_h: 0.05, alpha_m: 0.0043, r_h: 0.143}
  table-5.3:
    {rho_h: 0.001, delta_h: 0.001, gamma_h: 0.9, pi_h: 1.2, pi_m: 10, beta_h: 0.2, beta_m: 0.24,
     mu_m: 0.067, mu_h: 0.0115, alpha_h: 0.06, alpha_m: 1, r_h: 0.04}

initial: {S_h: 120, E_h: 60, I_h: 20, R_h: 18, S_m: 160, E_m: 80, I_m: 50}

describe:
  S_h: susceptible humans
  E_h: exposed humans
  I_h: infected humans
  R_h: recovered humans
  S_m: susceptible mosquitoes
  E_m: exposed mosquitoes
  I_m: infected mosquitoes
  N_h: all humans
  N_m: all mosquitoes
  pi_h: inflow of susceptible humans
  pi_m: inflow of susceptible mosquitoes
  beta_h: transmission coefficient from mosquitoes to humans
  beta_m: transmission coefficient from humans to mosquitoes
  alpha_h: rate at which exposed humans become infectious
  alpha_m: rate at which exposed mosquitoes become infectious
  delta_h: per-capita inflow to the exposed and infected humans, by migration or at birth
  r_h: rate at which humans recover
  gamma_h: rate at which humans lose immunity
  rho_h: rate at which infected humans die of malaria
  mu_h: background death rate of humans
  mu_m: death rate of mosquitoes

claims:
  - id: abstract-r0
    where: "Abstract"
    kind: statement
    note: The abstract ties this inequality to the sensitivity analysis, so we read it at that section's Table 5.1.
    at: table-5.1
    printed: R0_paper < 1

  # Section 3.2: the Routh-Hurwitz criterion, for a polynomial with coefficients a_0, a_1, ...
  - id: criterion-order-2
    where: "section 3.2, order 2"
    kind: statement
    note: The left side expands the printed determinant, with 0 for a_3, which a quadratic does not have.
    symbols: [a_0, a_1, a_2]
    printed: a_1*a_2 - a_0*0 = a_1*a_2
  - id: criterion-delta-2
    where: "section 3.2, orders 3 and 4, second minor"
    kind: statement
    note: The left side expands the printed determinant.
    symbols: [a_0, a_1, a_2, a_3]
    printed: a_1*a_2 - a_3*a_0 = a_1*a_2 - a_0*a_3
  - id: criterion-order-3-last-minor
    where: "section 3.2, order 3, last minor"
    kind: statement
    note: >-
      The list shortens the last minor to the last coefficient. We read that through the rule printed above it,
      that the last minor is the last coefficient times the minor before. The left side expands the general third minor.
    symbols: [a_0, a_1, a_2, a_3]
    printed: a_1*(a_2*a_3) - a_0*(a_3*a_3) = a_3*(a_1*a_2 - a_0*a_3)
  - id: criterion-order-4-matrix
    where: "section 3.2, order 4, third minor"
    kind: statement
    note: The left side expands the printed determinant, whose rows are (a_1, a_0, 0), (a_3, a_2, a_1) and (0, a_4, a_2).
    symbols: [a_0, a_1, a_2, a_3, a_4]
    printed: a_1*(a_2*a_2 - a_1*a_4) - a_0*a_3*a_2 = a_1*a_2*a_3 - a_1^2*a_4 - a_0*a_3^2
  - id: criterion-order-4-expansion
    where: "section 3.2, order 4, third minor expanded"
    kind: statement
    note: The left side expands the general third minor printed earlier in the section, with 0 for a_5.
    symbols: [a_0, a_1, a_2, a_3, a_4]
    printed: a_1*(a_2*a_3 - a_1*a_4) - a_0*a_3*a_3 = a_1*a_2*a_3 - a_1^2*a_4 - a_0*a_3^2

  # Section 4.2.1: positivity
  - id: lemma-4.2.1
    where: "Lemma 4.2.1"
    kind: invariant
    note: We read positivity as invariance of the non-negative states.
    printed: [S_h >= 0, E_h >= 0, I_h >= 0, R_h >= 0, S_m >= 0, E_m >= 0, I_m >= 0]
  - id: lemma-4.2.1-case-1
    where: "proof of Lemma 4.2.1, first case"
    kind: derivative
    of: S_h
    set: {S_h: 0}
    printed: pi_h + gamma_h*R_h
  - id: lemma-4.2.1-case-2
    where: "proof of Lemma 4.2.1, second case"
    kind: derivative
    of: E_h
    set: {E_h: 0}
    printed: beta_h*S_h*I_m
  - id: lemma-4.2.1-case-3
    where: "proof of Lemma 4.2.1, third case"
    kind: derivative
    of: I_h
    set: {I_h: 0}
    printed: alpha_h*E_h
  - id: lemma-4.2.1-case-4
    where: "proof of Lemma 4.2.1, fourth case"
    kind: derivative
    of: R_h
    set: {R_h: 0}
    printed: r_h*I_h
  - id: lemma-4.2.1-case-5
    where: "proof of Lemma 4.2.1, fifth case"
    kind: derivative
    of: S_m
    set: {S_m: 0}
    printed: pi_m
  - id: lemma-4.2.1-case-6
    where: "proof of Lemma 4.2.1, sixth case"
    kind: derivative
    of: E_m
    set: {E_m: 0}
    printed: beta_m*S_m*I_h
  - id: lemma-4.2.1-case-7
    where: "proof of Lemma 4.2.1, seventh case"
    kind: derivative
    of: I_m
    set: {I_m: 0}
    printed: alpha_m*E_m
  - id: lemma-4.2.1-signs
    where: "proof of Lemma 4.2.1, the seven inequalities"
    kind: statement
    note: Each case takes the other states to be non-negative, and prints a strict inequality.
    region: [S_h >= 0, E_h >= 0, I_h >= 0, R_h >= 0, S_m >= 0, E_m >= 0, I_m >= 0]
    printed:
      - pi_h + gamma_h*R_h > 0
      - beta_h*S_h*I_m > 0
      - alpha_h*E_h > 0
      - r_h*I_h > 0
      - pi_m > 0
      - beta_m*S_m*I_h > 0
      - alpha_m*E_m > 0

  # Section 4.2.2: boundedness
  - id: theorem-4.2.1
    where: "Theorem 4.2.1, with the upper bound named in its proof"
    kind: invariant
    note: The theorem names no bound. We read it with the one that its proof gives in words for the humans.
    printed: [N_h <= pi_h/mu_h]
  - id: humans-rate-line-1
    where: "section 4.2.2, dN_h/dt, first line"
    kind: derivative
    of: N_h
    printed: >-
      (pi_h - beta_h*S_h*I_m - mu_h*S_h + gamma_h*R_h) + (beta_h*S_h*I_m + delta_h*E_h - alpha_h*E_h - mu_h*E_h)
      + (alpha_h*E_h + delta_h*I_h - r_h*I_h - (mu_h + rho_h)*I_h) + (r_h*I_h - mu_h*R_h - gamma_h*R_h)
  - id: humans-rate-line-2
    where: "section 4.2.2, dN_h/dt, second line"
    kind: derivative
    of: N_h
    printed: pi_h - mu_h*(S_h + E_h + I_h + R_h) + delta_h*E_h + delta_h*I_h - rho_h*I_h
  - id: humans-rate-line-3
    where: "section 4.2.2, dN_h/dt, third line"
    kind: derivative
    of: N_h
    printed: pi_h - mu_h*N_h - rho_h*I_h + delta_h*(E_h + I_h)
  - id: humans-rate-inequality
    where: "section 4.2.2, inequality for dN_h/dt"
    kind: derivative
    of: N_h
    relation: ">="
    printed: pi_h - mu_h*N_h
  - id: humans-solution
    where: "section 4.2.2, formula for N_h(t)"
    kind: statement
    note: >-
      The printed function of t is offered as the solution of N_h' = pi_h - mu_h*N_h. We put it into that equation,
      with its derivative on the left. The place of the square bracket may come from the extraction.
    symbols: [t, N_h0]
    printed: pi_h*exp(-mu_h*t) = pi_h - mu_h*(pi_h/mu_h + (N_h0 - (pi_h/mu_h)*exp(-mu_h*t)))
  - id: humans-limit
    where: "section 4.2.2, limit of N_h(t)"
    kind: endemic
    note: The limit is stated for every positive solution. We read it at the solution that rests at an endemic equilibrium.
    printed: S_h_star + E_h_star + I_h_star + R_h_star = pi_h/mu_h
  - id: humans-bound
    where: "section 4.2.2, bound on N_h in symbols"
    kind: invariant
    printed: [N_h >= pi_h/mu_h]
  - id: mosquitoes-rate-line-1
    where: "section 4.2.2, dN_m/dt, first line"
    kind: derivative
    of: N_m
    printed: (pi_m - beta_m*S_m*I_h - mu_m*S_m) + (beta_m*S_m*I_h - alpha_m*E_m - mu_m*E_m) + (alpha_m*E_m - mu_m*I_m)
  - id: mosquitoes-rate-line-2
    where: "section 4.2.2, dN_m/dt, second line"
    kind: derivative
    of: N_m
    printed: pi_m - mu_m*S_m - mu_m*E_m - mu_m*I_m
  - id: mosquitoes-rate-line-3
    where: "section 4.2.2, dN_m/dt, third line"
    kind: derivative
    of: N_m
    printed: pi_m - mu_m*N_m
  - id: mosquitoes-solution
    where: "section 4.2.2, formula for N_m(t)"
    kind: statement
    note: >-
      The extraction scatters this formula. We read it as exp((pi_m/N_m0)*t - mu_m*t), and put it into
      N_m' = pi_m - mu_m*N_m, with its derivative on the left.
    symbols: [t, N_m0]
    printed: (pi_m/N_m0 - mu_m)*exp((pi_m/N_m0)*t - mu_m*t) = pi_m - mu_m*exp((pi_m/N_m0)*t - mu_m*t)
  - id: mosquitoes-limit
    where: "section 4.2.2, limit of N_m(t)"
    kind: endemic
    note: The limit is stated for every positive solution. We read it at the solution that rests at an endemic equilibrium.
    printed: S_m_star + E_m_star + I_m_star = 0
  - id: mosquitoes-bound
    where: "section 4.2.2, bound on N_m"
    kind: invariant
    printed: [N_m >= 0]

  # Section 4.3: equilibria
  - id: steady-state
    where: "eqs. (4.3.1) to (4.3.7)"
    kind: endemic
    printed:
      - pi_h - beta_h*S_h_star*I_m_star - mu_h*S_h_star + gamma_h*R_h_star = 0
      - beta_h*S_h_star*I_m_star + delta_h*E_h_star - alpha_h*E_h_star - mu_h*E_h_star = 0
      - alpha_h*E_h_star + delta_h*I_h_star - r_h*I_h_star - (mu_h + rho_h)*I_h_star = 0
      - r_h*I_h_star - mu_h*R_h_star - gamma_h*R_h_star = 0
      - pi_m - beta_m*S_m_star*I_h_star - mu_m*S_m_star = 0
      - beta_m*S_m_star*I_h_star - alpha_m*E_m_star - mu_m*E_m_star = 0
      - alpha_m*E_m_star - mu_m*I_m_star = 0
  - id: dfe
    where: "section 4.3.1"
    kind: dfe
    printed: [pi_h/mu_h, 0, 0, 0, pi_m/mu_m, 0, 0]

  # Section 4.3.2: the reproduction number
  - id: vector-F
    where: "section 4.3.2, vector F"
    kind: new_infections
    printed:
      E_h: beta_h*S_h*I_m
      I_h: 0
      E_m: beta_m*S_m*I_h
      I_m: 0
  - id: vector-V
    where: "section 4.3.2, vector V"
    kind: transfers
    printed:
      E_h: (mu_h + alpha_h - delta_h)*E_h
      I_h: (rho_h + mu_h + r_h - delta_h)*I_h - alpha_h*E_h
      E_m: (alpha_m + mu_m)*E_m
      I_m: mu_m*I_m - alpha_m*E_m
  - id: matrix-F
    where: "section 4.3.2, matrix F"
    kind: F
    note: S_h and S_m stand for their disease-free values.
    states: [E_h, I_h, E_m, I_m]
    printed:
      - [0, 0, 0, beta_h*S_h]
      - [0, 0, 0, 0]
      - [0, beta_m*S_m, 0, 0]
      - [0, 0, 0, 0]
  - id: matrix-V
    where: "section 4.3.2, matrix V"
    kind: V
    states: [E_h, I_h, E_m, I_m]
    printed:
      - [mu_h + alpha_h - delta_h, 0, 0, 0]
      - [-alpha_h, rho_h + mu_h + r_h - delta_h, 0, 0]
      - [0, 0, alpha_m + mu_m, 0]
      - [0, 0, -alpha_m, mu_m]
  - id: matrix-V-inverse
    where: "section 4.3.2, inverse of V"
    kind: V_inverse
    states: [E_h, I_h, E_m, I_m]
    printed:
      - [1/(mu_h + alpha_h - delta_h), 0, 0, 0]
      - [-alpha_h/((mu_h + alpha_h - delta_h)*(-rho_h - mu_h - r_h + delta_h)), -1/(-rho_h - mu_h - r_h + delta_h), 0, 0]
      - [0, 0, 1/(alpha_m + mu_h), 0]
      - [0, 0, alpha_m/((alpha_m + mu_m)*mu_m), 1/mu_m]
  - id: next-generation
    where: "section 4.3.2, product of F and the inverse of V"
    kind: next_generation
    states: [E_h, I_h, E_m, I_m]
    printed:
      - [0, 0, beta_h*(pi_h/mu_h)*alpha_m/((alpha_m + mu_m)*mu_m), beta_h*(pi_h/mu_h)/mu_m]
      - [0, 0, 0, 0]
      - - -beta_m*(pi_m/mu_m)*alpha_h/((mu_h + alpha_h - delta_h)*(-rho_h - mu_h - r_h + delta_h))
        - -beta_m*(pi_m/mu_m)/(-rho_h - mu_h - r_h + delta_h)
        - 0
        - 0
      - [0, 0, 0, 0]
  - id: next-generation-determinant
    where: "section 4.3.2, characteristic equation"
    kind: characteristic_polynomial
    note: The printed determinant, expanded from its entries.
    matrix: next_generation
    states: [E_h, I_h, E_m, I_m]
    variable: lambda
    printed: >-
      lambda^2*(lambda^2 - (beta_h*(pi_h/mu_h)*alpha_m/((alpha_m + mu_m)*mu_m))
      *(-beta_m*(pi_m/mu_m)*alpha_h/((mu_h + alpha_h - delta_h)*(-rho_h - mu_h - r_h + delta_h))))
  - id: next-generation-eigenvalues
    where: "section 4.3.2, eigenvalues"
    kind: eigenvalues
    note: >-
      The root is the one in eq. (4.3.10). We pass over an equals sign between the double sign and the root,
      which may come from the extraction.
    matrix: next_generation
    states: [E_h, I_h, E_m, I_m]
    printed: [0, -R0_paper, R0_paper]
  - id: factors-positive
    where: "section 4.3.2, signs of the two factors"
    kind: statement
    when: [mu_h + alpha_h > delta_h, rho_h + mu_h + r_h > delta_h]
    printed: [mu_h + alpha_h - delta_h > 0, rho_h + mu_h + r_h - delta_h > 0]
  - id: eq-4.3.10
    where: "eq. (4.3.10)"
    kind: R0
    printed: R0_paper

  # Section 4.3.3: stability of the disease-free equilibrium
  - id: theorem-4.3.1-stable
    where: "Theorem 4.3.1, also Theorem 1 of section 3.2"
    kind: stable
    equilibrium: dfe
    scope: local
    when: R0_paper < 1
  - id: theorem-4.3.1-unstable
    where: "Theorem 4.3.1, also Theorem 1 of section 3.2"
    kind: unstable
    equilibrium: dfe
    when: R0_paper > 1
  - id: jacobian
    where: "section 4.3.3, J"
    kind: jacobian
    states: [S_h, E_h, I_h, R_h, S_m, E_m, I_m]
    printed:
      - [-beta_h*I_m - mu_h, 0, 0, gamma_h, 0, 0, -beta_h*S_h]
      - [beta_h*I_m, delta_h - alpha_h - mu_h, 0, 0, 0, 0, beta_h*S_h]
      - [0, alpha_h, delta_h - r_h - (mu_h + rho_h), 0, 0, 0, 0]
      - [0, 0, r_h, -mu_h - gamma_h, 0, 0, 0]
      - [0, 0, -beta_m*S_m, 0, -beta_m*I_h - mu_m, 0, 0]
      - [0, 0, beta_m*S_m, 0, beta_m*I_h, -alpha_m - mu_m, 0]
      - [0, 0, 0, 0, 0, alpha_m, -mu_m]
  - id: jacobian-dfe
    where: "section 4.3.3, J(E0)"
    kind: jacobian_dfe
    states: [S_h, E_h, I_h, R_h, S_m, E_m, I_m]
    printed:
      - [-mu_h, 0, 0, gamma_h, 0, 0, -beta_h*pi_h/mu_h]
      - [0, delta_h - alpha_h - mu_h, 0, 0, 0, 0, beta_h*pi_h/mu_h]
      - [0, alpha_h, delta_h - r_h - mu_h - rho_h, 0, 0, 0, 0]
      - [0, 0, r_h, -mu_h - gamma_h, 0, 0, 0]
      - [0, 0, -beta_m*pi_m/mu_m, 0, -mu_m, 0, 0]
      - [0, 0, beta_m*pi_m/mu_m, 0, 0, -alpha_m - mu_m, 0]
      - [0, 0, 0, 0, 0, alpha_m, -mu_m]
  - id: jacobian-dfe-eigenvalues
    where: "section 4.3.3, two eigenvalues of J(E0)"
    kind: eigenvalues
    printed: [-mu_h, -mu_m]
  - id: block-Js
    where: "section 4.3.3, Js(E0)"
    kind: jacobian_dfe
    states: [E_h, I_h, R_h, E_m, I_m]
    printed:
      - [delta_h - alpha_h - mu_h, 0, 0, 0, beta_h*pi_h/mu_h]
      - [alpha_h, delta_h - r_h - mu_h - rho_h, 0, 0, 0]
      - [0, r_h, -mu_h - gamma_h, 0, 0]
      - [0, beta_m*pi_m/mu_m, 0, -alpha_m - mu_m, 0]
      - [0, 0, 0, alpha_m, -mu_m]
  - id: block-Js-eigenvalue
    where: "section 4.3.3, one eigenvalue of Js(E0)"
    kind: eigenvalues
    states: [E_h, I_h, R_h, E_m, I_m]
    printed: [-mu_h - gamma_h]
  - id: block-Js1
    where: "section 4.3.3, Js1(E0)"
    kind: jacobian_dfe
    states: [E_h, I_h, E_m, I_m]
    printed:
      - [delta_h - alpha_h - mu_h, 0, 0, beta_h*pi_h/mu_h]
      - [alpha_h, delta_h - r_h - mu_h - rho_h, 0, 0]
      - [0, beta_m*pi_m/mu_m, -alpha_m - mu_m, 0]
      - [0, 0, alpha_m, -mu_m]
  - id: quartic-product
    where: "section 4.3.3, characteristic equation of Js1(E0)"
    kind: characteristic_polynomial
    note: The line has no right side. We read it as the polynomial.
    states: [E_h, I_h, E_m, I_m]
    variable: lambda
    printed: >-
      (lambda - delta_h + alpha_h + mu_h)*(lambda - delta_h + r_h + mu_h + rho_h)*(lambda + alpha_m + mu_m)*(lambda + mu_m)
      - alpha_h*alpha_m*beta_m*pi_m*beta_h*pi_h/(mu_h*mu_m)
  - id: quartic-coefficients
    where: "section 4.3.3, A4 to A0"
    kind: characteristic_polynomial
    states: [E_h, I_h, E_m, I_m]
    variable: lambda
    printed: A4*lambda^4 + A3*lambda^3 + A2*lambda^2 + A1*lambda + A0
  - id: A0-with-R0
    where: "section 4.3.3, A0 in terms of R0"
    kind: statement
    printed: A0 = B1*B2*B3*B4*(1 - R0_paper^2)
  - id: A1-to-A4-positive
    where: "section 4.3.3, signs of A1 to A4"
    kind: statement
    when: [B1 > 0, B2 > 0]
    note: The sentence takes B1 to B4 to be positive. B3 and B4 are sums of parameters, so only B1 and B2 are listed.
    printed: [A1 > 0, A2 > 0, A3 > 0, A4 > 0]
  - id: A0-positive
    where: "section 4.3.3, sign of A0 for R0 < 1"
    kind: statement
    when: R0_paper < 1
    printed: A0 > 0
  - id: hurwitz-determinants
    where: "section 4.3.3, H1 to H4"
    kind: hurwitz
    note: The printed determinants, expanded from their entries.
    states: [E_h, I_h, E_m, I_m]
    printed: [H1, H2, H3, H4]
  - {id: H1-positive, where: "section 4.3.3, sign of H1", kind: statement, when: R0_paper < 1, printed: H1 > 0}
  - {id: H2-positive, where: "section 4.3.3, sign of H2", kind: statement, when: R0_paper < 1, printed: H2 > 0}
  - {id: H3-positive, where: "section 4.3.3, sign of H3", kind: statement, when: R0_paper < 1, printed: H3 > 0}
  - {id: H4-positive, where: "section 4.3.3, sign of H4", kind: statement, when: R0_paper < 1, printed: H4 > 0}
  - id: A0-negative
    where: "section 4.3.3, sign of A0 for R0 > 1"
    kind: statement
    when: R0_paper > 1
    printed: A0 < 0

  # Section 4.3.4: the endemic equilibrium. The closing list repeats relations that are given here once.
  - id: endemic-exists
    where: "section 4.3.4, opening sentence"
    kind: endemic_count
    note: The section announces one endemic equilibrium and attaches no condition to it.
    printed: 1
  - id: endemic-from-4.3.7
    where: "section 4.3.4, from eq. (4.3.7)"
    kind: endemic
    printed:
      - alpha_m*E_m_star = mu_m*I_m_star
      - E_m_star = mu_m*I_m_star/alpha_m
      - I_m_star = alpha_m*E_m_star/mu_m
  - id: endemic-mosquitoes
    where: "section 4.3.4, sum of eqs. (4.3.5) and (4.3.6)"
    kind: endemic
    printed:
      - pi_m - beta_m*S_m_star*I_h_star - mu_m*S_m_star + beta_m*S_m_star*I_h_star - alpha_m*E_m_star - mu_m*E_m_star = 0
      - pi_m - mu_m*S_m_star - E_m_star*(alpha_m + mu_m) = 0
      - E_m_star = (pi_m - mu_m*S_m_star)/(alpha_m + mu_m)
      - S_m_star = (pi_m - E_m_star*(alpha_m + mu_m))/mu_m
  - id: endemic-S_m-bound
    where: "section 4.3.4, feasibility of E_m and of I_h"
    kind: statement
    printed: S_m_star < pi_m/mu_m
  - id: endemic-R_h
    where: "section 4.3.4, from eq. (4.3.4)"
    kind: endemic
    printed:
      - r_h*I_h_star - (mu_h + gamma_h)*R_h_star = 0
      - R_h_star = r_h*I_h_star/(mu_h + gamma_h)
      - R_h_star = a0*I_h_star
  - id: endemic-E_h
    where: "section 4.3.4, from eq. (4.3.3)"
    kind: endemic
    printed:
      - alpha_h*E_h_star + delta_h*I_h_star - r_h*I_h_star - mu_h*I_h_star - rho_h*I_h_star = 0
      - alpha_h*E_h_star + I_h_star*(delta_h - r_h - mu_h - rho_h) = 0
      - E_h_star = -I_h_star*(delta_h - r_h - mu_h - rho_h)/alpha_h
  - id: endemic-E_h-with-a1
    where: "section 4.3.4, E_h in terms of a1, and again in the closing list"
    kind: endemic
    printed: E_h_star = -a1*I_h_star
  - id: a1-sign
    where: "section 4.3.4, sign of a1"
    kind: statement
    when: a1 > 0
    printed: delta_h < r_h + mu_h + rho_h
  - id: endemic-S_h
    where: "section 4.3.4, sum of eqs. (4.3.1) and (4.3.2)"
    kind: endemic
    printed:
      - >-
        pi_h - beta_h*S_h_star*I_m_star - mu_h*S_h_star + gamma_h*R_h_star + beta_h*S_h_star*I_m_star
        + delta_h*E_h_star - alpha_h*E_h_star - mu_h*E_h_star = 0
      - pi_h - mu_h*S_h_star + gamma_h*R_h_star + delta_h*E_h_star - alpha_h*E_h_star - mu_h*E_h_star = 0
      - S_h_star = (pi_h + gamma_h*R_h_star + E_h_star*(delta_h - alpha_h - mu_h))/mu_h
  - id: endemic-S_h-with-a2
    where: "section 4.3.4, S_h in terms of a2, and again in the closing list"
    kind: endemic
    printed: S_h_star = (pi_h + a2*I_h_star)/mu_h
  - id: endemic-I_m-with-a2
    where: "section 4.3.4, I_m in terms of a2, and again in the closing list"
    kind: endemic
    printed: I_m_star = a1*mu_h*(alpha_h + mu_h - delta_h)*I_h_star/(beta_h*(pi_h + a2*I_h_star))
  - id: endemic-4.3.5-restated
    where: "section 4.3.4, eq. (4.3.5) restated"
    kind: endemic
    printed: pi_m - beta_m*I_h_star*S_m_star + mu_m*S_m_star = 0
  - id: endemic-I_h
    where: "section 4.3.4, I_h in terms of S_m, and again in the closing list"
    kind: endemic
    printed: I_h_star = (pi_m - mu_m*S_m_star)/(beta_m*S_m_star)

  # Section 5.1: sensitivity indices
  - id: index-formulas
    where: "section 5.1, formulas of the indices"
    kind: elasticity
    of: R0_paper
    printed:
      rho_h: rho_h/(-2*rho_h - 2*mu_h - 2*r_h + 2*delta_h)
      delta_h: (1/2)*delta_h*(rho_h + 2*mu_h + r_h - 2*delta_h + alpha_h)/((rho_h + mu_h + r_h - delta_h)*(mu_h + alpha_h - delta_h))
      pi_h: 0.5
      pi_m: 0.5
      beta_h: 0.5
      beta_m: 0.5
      mu_m: (-2*alpha_m - 3*mu_m)/(2*alpha_m + 2*mu_m)
      mu_h: >-
        (1/2)*(-delta_h^2 + (alpha_h + 4*mu_h + r_h + rho_h)*delta_h - 3*mu_h^2 + (-2*r_h - 2*rho_h - 2*alpha_h)*mu_h
        - alpha_h*(r_h + rho_h))/((rho_h + mu_h + r_h - delta_h)*(mu_h + alpha_h - delta_h))
      alpha_h: (mu_h - delta_h)/(2*mu_h + 2*alpha_h - 2*delta_h)
      alpha_m: mu_m/(2*alpha_m + 2*mu_m)
      r_h: r_h/(-2*rho_h - 2*mu_h - 2*r_h + 2*delta_h)
  - id: table-5.1
    where: "section 5.1, values of the indices, after Table 5.1"
    kind: elasticity
    note: The section gives one table of values, Table 5.1, so we read the indices there.
    of: R0_paper
    at: table-5.1
    printed:
      rho_h: -0.002576591
      delta_h: 0.01368784656
      pi_h: 0.5
      pi_m: 0.5
      beta_h: 0.5
      beta_m: 0.5
      mu_m: -1.469845722
      mu_h: -0.500750122
      alpha_h: -0.009634123470
      alpha_m: 0.4698457223
      r_h: -0.4998084650
  - id: index-ranking
    where: "section 5.1, discussion of the magnitudes"
    kind: statement
    note: >-
      The text classes mu_m as strong, and leaves delta_h and alpha_h among the weaker parameters.
      We read that as two comparisons of the printed formulas.
    at: table-5.1
    printed:
      - >-
        Abs((-2*alpha_m - 3*mu_m)/(2*alpha_m + 2*mu_m))
        > Abs((1/2)*delta_h*(rho_h + 2*mu_h + r_h - 2*delta_h + alpha_h)/((rho_h + mu_h + r_h - delta_h)*(mu_h + alpha_h - delta_h)))
      - Abs((-2*alpha_m - 3*mu_m)/(2*alpha_m + 2*mu_m)) > Abs((mu_h - delta_h)/(2*mu_h + 2*alpha_h - 2*delta_h))

  # Section 5.2: simulations
  - {id: table-5.2-R0, where: "section 5.2, R0 for Table 5.2", kind: R0, at: table-5.2, printed: 0.038403171}
  - {id: table-5.2-stable, where: "section 5.2, on Table 5.2", kind: stable, equilibrium: dfe, scope: local, at: table-5.2}
  - id: table-5.2-S_h
    where: "section 5.2, final level of S_h for Table 5.2"
    kind: statement
    note: We read the level that the trajectory reaches as the disease-free value.
    at: table-5.2
    printed: S_h_dfe = 3.92
  - id: table-5.2-S_m
    where: "section 5.2, final level of S_m for Table 5.2"
    kind: statement
    note: We read the level that the trajectory reaches as the disease-free value.
    at: table-5.2
    printed: S_m_dfe = 1.045
  - {id: table-5.3-R0, where: "section 5.2, R0 for Table 5.3", kind: R0, at: table-5.3, printed: 110.39}
  - {id: table-5.3-unstable, where: "section 5.2, on Table 5.3", kind: unstable, equilibrium: dfe, at: table-5.3}
  - {id: table-5.3-endemic, where: "section 5.2, endemic equilibrium for Table 5.3", kind: endemic_count, at: table-5.3, printed: 1}
