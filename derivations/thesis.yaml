format: 1
title: "A mini-thesis on an SEIR-SEI model of malaria with infected recruitment"
source:
  authors: An unnamed author
  venue: Mini-thesis
note: >-
  This transcription is model-labelled, and was made from text extracted from the thesis, without its pages or
  figures. That text names no author and has no title, so the title here is ours.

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

# Section 5.2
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

latex:
  R0_paper: 'R_0'
  a0: 'a_0'
  a1: 'a_1'
  a2: 'a_2'
  S_h_star: 'S_h^{**}'
  E_h_star: 'E_h^{**}'
  I_h_star: 'I_h^{**}'
  R_h_star: 'R_h^{**}'
  S_m_star: 'S_m^{**}'
  E_m_star: 'E_m^{**}'
  I_m_star: 'I_m^{**}'
  S_h_dfe: 'S_h^{*}'
  S_m_dfe: 'S_m^{*}'

unchecked:
  - >-
    Theorem 4.2.1 itself, which says that solutions are bounded and names no bound. By eq. (4.1.2) it needs at least
    `delta_h <= alpha_h + mu_h`.
  - The formulas for `N_h` and `N_m` as functions of time (section 4.2.2).
  - >-
    The general theory of chapter 3, apart from one determinant, and the count of sign changes that ends section
    4.3.3.
  - The ranking of the parameters in section 5.1, and the advice on control in chapter 6.
  - The flow chart (Figure 4.1), and the trajectories and phase portraits (Figures 5.1 to 5.12).
  - Whether the values of Tables 5.1 to 5.3 agree with their sources.

claims:
  - id: abstract-r0
    where: the abstract
    kind: statement
    note: The abstract names no values. We read it at Table 5.2, which the thesis gives for this case.
    at: table-5.2
    printed: R0_paper < 1

  # Section 3.2: the Routh-Hurwitz criterion, for a polynomial with coefficients a_0, a_1, ...
  - id: criterion-order-4-matrix
    where: the third minor for order 4 in section 3.2
    kind: statement
    note: The left side is the printed determinant, expanded along its last row, whose entries are 0, `a_4` and `a_2`.
    symbols: [a_0, a_1, a_2, a_3, a_4]
    printed: a_2*(a_1*a_2 - a_0*a_3) - a_4*a_1^2 = a_1*a_2*a_3 - a_1^2*a_4 - a_0*a_3^2

  # Section 4.2.1: positivity
  - id: lemma-4.2.1
    where: Lemma 4.2.1
    kind: invariant
    printed: [S_h > 0, E_h > 0, I_h > 0, R_h > 0, S_m > 0, E_m > 0, I_m > 0]
  - id: lemma-4.2.1-case-1
    where: case 1 in the proof of Lemma 4.2.1
    kind: derivative
    of: S_h
    set: {S_h: 0}
    printed: pi_h + gamma_h*R_h
  - id: lemma-4.2.1-case-2
    where: case 2 in the proof of Lemma 4.2.1
    kind: derivative
    of: E_h
    set: {E_h: 0}
    printed: beta_h*S_h*I_m
  - id: lemma-4.2.1-case-3
    where: case 3 in the proof of Lemma 4.2.1
    kind: derivative
    of: I_h
    set: {I_h: 0}
    printed: alpha_h*E_h
  - id: lemma-4.2.1-case-4
    where: case 4 in the proof of Lemma 4.2.1
    kind: derivative
    of: R_h
    set: {R_h: 0}
    printed: r_h*I_h
  - id: lemma-4.2.1-case-5
    where: case 5 in the proof of Lemma 4.2.1
    kind: derivative
    of: S_m
    set: {S_m: 0}
    printed: pi_m
  - id: lemma-4.2.1-case-6
    where: case 6 in the proof of Lemma 4.2.1
    kind: derivative
    of: E_m
    set: {E_m: 0}
    printed: beta_m*S_m*I_h
  - id: lemma-4.2.1-case-7
    where: case 7 in the proof of Lemma 4.2.1
    kind: derivative
    of: I_m
    set: {I_m: 0}
    printed: alpha_m*E_m
  - id: lemma-4.2.1-signs
    where: the inequalities in the proof of Lemma 4.2.1
    kind: statement
    note: Each case is about the first state to reach zero, so we take the states that it prints to be positive.
    region: [S_h > 0, E_h > 0, I_h > 0, R_h > 0, S_m > 0, E_m > 0, I_m > 0]
    printed:
      - pi_h + gamma_h*R_h > 0
      - beta_h*S_h*I_m > 0
      - alpha_h*E_h > 0
      - r_h*I_h > 0
      - pi_m > 0
      - beta_m*S_m*I_h > 0
      - alpha_m*E_m > 0

  # Section 4.2.2: boundedness
  - id: humans-rate-line-1
    where: line 1 for the humans in section 4.2.2
    kind: derivative
    of: N_h
    printed: >-
      (pi_h - beta_h*S_h*I_m - mu_h*S_h + gamma_h*R_h) + (beta_h*S_h*I_m + delta_h*E_h - alpha_h*E_h - mu_h*E_h)
      + (alpha_h*E_h + delta_h*I_h - r_h*I_h - (mu_h + rho_h)*I_h) + (r_h*I_h - mu_h*R_h - gamma_h*R_h)
  - id: humans-rate-line-2
    where: line 2 for the humans in section 4.2.2
    kind: derivative
    of: N_h
    printed: pi_h - mu_h*(S_h + E_h + I_h + R_h) + delta_h*E_h + delta_h*I_h - rho_h*I_h
  - id: humans-rate-line-3
    where: line 3 for the humans in section 4.2.2
    kind: derivative
    of: N_h
    printed: pi_h - mu_h*N_h - rho_h*I_h + delta_h*(E_h + I_h)
  - id: humans-rate-inequality
    where: the inequality for the humans in section 4.2.2
    kind: derivative
    of: N_h
    relation: ">="
    printed: pi_h - mu_h*N_h
  - id: humans-limit
    where: the limit of `N_h` in section 4.2.2
    kind: invariant
    attracting: true
    printed: [N_h = pi_h/mu_h]
  - id: humans-bound
    where: the bound on `N_h` in section 4.2.2
    kind: invariant
    printed: [N_h <= pi_h/mu_h]
    note: >-
      The sentence calls `pi_h/mu_h` an upper bound, and then writes `N_h >= pi_h/mu_h`. We follow the words, since
      the proof needs an upper bound.
  - id: mosquitoes-rate-line-1
    where: line 1 for the mosquitoes in section 4.2.2
    kind: derivative
    of: N_m
    printed: (pi_m - beta_m*S_m*I_h - mu_m*S_m) + (beta_m*S_m*I_h - alpha_m*E_m - mu_m*E_m) + (alpha_m*E_m - mu_m*I_m)
  - id: mosquitoes-rate-line-2
    where: line 2 for the mosquitoes in section 4.2.2
    kind: derivative
    of: N_m
    printed: pi_m - mu_m*S_m - mu_m*E_m - mu_m*I_m
  - id: mosquitoes-rate-line-3
    where: line 3 for the mosquitoes in section 4.2.2
    kind: derivative
    of: N_m
    printed: pi_m - mu_m*N_m
  - id: mosquitoes-limit
    where: the limit of `N_m` in section 4.2.2
    kind: invariant
    attracting: true
    printed: [N_m = 0]
    note: The equation for `N_m` just before it is right, and gives the limit `pi_m/mu_m`.
  - id: mosquitoes-bound
    where: the bound on `N_m` in section 4.2.2
    kind: invariant
    printed: [N_m >= 0]

  # Section 4.3: equilibria
  - id: steady-state
    where: eqs. (4.3.1) to (4.3.7)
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
    where: section 4.3.1
    kind: dfe
    printed: [pi_h/mu_h, 0, 0, 0, pi_m/mu_m, 0, 0]

  # Section 4.3.2: the reproduction number
  - id: vector-F
    where: the vector `F` in section 4.3.2
    kind: new_infections
    printed:
      E_h: beta_h*S_h*I_m
      I_h: 0
      E_m: beta_m*S_m*I_h
      I_m: 0
  - id: vector-V
    where: the vector `V` in section 4.3.2
    kind: transfers
    printed:
      E_h: (mu_h + alpha_h - delta_h)*E_h
      I_h: (rho_h + mu_h + r_h - delta_h)*I_h - alpha_h*E_h
      E_m: (alpha_m + mu_m)*E_m
      I_m: mu_m*I_m - alpha_m*E_m
  - id: matrix-F
    where: the matrix `F` in section 4.3.2
    kind: F
    note: >-
      `S_h` and `S_m` stand for their disease-free values.
    states: [E_h, I_h, E_m, I_m]
    printed:
      - [0, 0, 0, beta_h*S_h]
      - [0, 0, 0, 0]
      - [0, beta_m*S_m, 0, 0]
      - [0, 0, 0, 0]
  - id: matrix-V
    where: the matrix `V` in section 4.3.2
    kind: V
    states: [E_h, I_h, E_m, I_m]
    printed:
      - [mu_h + alpha_h - delta_h, 0, 0, 0]
      - [-alpha_h, rho_h + mu_h + r_h - delta_h, 0, 0]
      - [0, 0, alpha_m + mu_m, 0]
      - [0, 0, -alpha_m, mu_m]
  - id: matrix-V-inverse
    where: the inverse of `V` in section 4.3.2
    kind: V_inverse
    states: [E_h, I_h, E_m, I_m]
    printed:
      - [1/(mu_h + alpha_h - delta_h), 0, 0, 0]
      - [-alpha_h/((mu_h + alpha_h - delta_h)*(-rho_h - mu_h - r_h + delta_h)), -1/(-rho_h - mu_h - r_h + delta_h), 0, 0]
      - [0, 0, 1/(alpha_m + mu_h), 0]
      - [0, 0, alpha_m/((alpha_m + mu_m)*mu_m), 1/mu_m]
  - id: next-generation
    where: the next-generation matrix in section 4.3.2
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
    where: the characteristic equation in section 4.3.2
    kind: characteristic_polynomial
    note: The printed determinant, expanded from its entries.
    matrix: next_generation
    states: [E_h, I_h, E_m, I_m]
    variable: lambda
    printed: >-
      lambda^2*(lambda^2 - (beta_h*(pi_h/mu_h)*alpha_m/((alpha_m + mu_m)*mu_m))
      *(-beta_m*(pi_m/mu_m)*alpha_h/((mu_h + alpha_h - delta_h)*(-rho_h - mu_h - r_h + delta_h))))
  - id: next-generation-eigenvalues
    where: the eigenvalues in section 4.3.2
    kind: eigenvalues
    note: >-
      The root is the one in eq. (4.3.10). We pass over an equals sign between the double sign and the root,
      which may come from the extraction.
    matrix: next_generation
    states: [E_h, I_h, E_m, I_m]
    printed: [0, -R0_paper, R0_paper]
  - id: factors-positive
    where: the two factors in section 4.3.2
    kind: statement
    when: [mu_h + alpha_h > delta_h, rho_h + mu_h + r_h > delta_h]
    printed: [mu_h + alpha_h - delta_h > 0, rho_h + mu_h + r_h - delta_h > 0]
  - id: eq-4.3.10
    where: eq. (4.3.10)
    kind: R0
    printed: R0_paper

  # Section 4.3.3: stability of the disease-free equilibrium
  - id: theorem-4.3.1-stable
    where: Theorem 4.3.1
    kind: stable
    equilibrium: dfe
    scope: local
    when: R0_paper < 1
    note: Theorem 1 of section 3.2 says the same.
  - id: theorem-4.3.1-negative-factors
    where: Theorem 4.3.1
    kind: stable
    equilibrium: dfe
    scope: local
    when: [(B1 > 0 and B2 > 0) or (B1 < 0 and B2 < 0), R0_paper < 1]
    note: >-
      Section 4.3.2 allows `B1` and `B2` both to be negative, and the theorem does not exclude that case, though its
      proof takes them to be positive.
  - id: theorem-4.3.1-unstable
    where: Theorem 4.3.1
    kind: unstable
    equilibrium: dfe
    when: R0_paper > 1
  - id: jacobian
    where: the Jacobian in section 4.3.3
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
    where: the disease-free Jacobian in section 4.3.3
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
    where: the first two eigenvalues in section 4.3.3
    kind: eigenvalues
    printed: [-mu_h, -mu_m]
  - id: block-Js
    where: the first submatrix in section 4.3.3
    kind: jacobian_dfe
    states: [E_h, I_h, R_h, E_m, I_m]
    printed:
      - [delta_h - alpha_h - mu_h, 0, 0, 0, beta_h*pi_h/mu_h]
      - [alpha_h, delta_h - r_h - mu_h - rho_h, 0, 0, 0]
      - [0, r_h, -mu_h - gamma_h, 0, 0]
      - [0, beta_m*pi_m/mu_m, 0, -alpha_m - mu_m, 0]
      - [0, 0, 0, alpha_m, -mu_m]
  - id: block-Js-eigenvalue
    where: the third eigenvalue in section 4.3.3
    kind: eigenvalues
    states: [E_h, I_h, R_h, E_m, I_m]
    printed: [-mu_h - gamma_h]
  - id: block-Js1
    where: the second submatrix in section 4.3.3
    kind: jacobian_dfe
    states: [E_h, I_h, E_m, I_m]
    printed:
      - [delta_h - alpha_h - mu_h, 0, 0, beta_h*pi_h/mu_h]
      - [alpha_h, delta_h - r_h - mu_h - rho_h, 0, 0]
      - [0, beta_m*pi_m/mu_m, -alpha_m - mu_m, 0]
      - [0, 0, alpha_m, -mu_m]
  - id: quartic-product
    where: the characteristic equation in section 4.3.3
    kind: characteristic_polynomial
    note: The line has no right side. We read it as the polynomial.
    states: [E_h, I_h, E_m, I_m]
    variable: lambda
    printed: >-
      (lambda - delta_h + alpha_h + mu_h)*(lambda - delta_h + r_h + mu_h + rho_h)*(lambda + alpha_m + mu_m)*(lambda + mu_m)
      - alpha_h*alpha_m*beta_m*pi_m*beta_h*pi_h/(mu_h*mu_m)
  - id: quartic-coefficients
    where: the coefficients in section 4.3.3
    kind: characteristic_polynomial
    states: [E_h, I_h, E_m, I_m]
    variable: lambda
    printed: A4*lambda^4 + A3*lambda^3 + A2*lambda^2 + A1*lambda + A0
  - id: A0-with-R0
    where: the constant term in section 4.3.3
    kind: statement
    printed: A0 = B1*B2*B3*B4*(1 - R0_paper^2)
  - id: A1-to-A4-positive
    where: the signs of `A1` to `A4` in section 4.3.3
    kind: statement
    when: [B1 > 0, B2 > 0]
    note: The sentence takes `B1` to `B4` to be positive, which `B3` and `B4` always are.
    printed: [A1 > 0, A2 > 0, A3 > 0, A4 > 0]
  - id: A0-positive
    where: the positive sign of `A0` in section 4.3.3
    kind: statement
    when: [B1 > 0, B2 > 0, R0_paper < 1]
    printed: A0 > 0
    note: The proof has just taken `B1` to `B4` to be positive.
  - id: hurwitz-determinants
    where: the Hurwitz determinants in section 4.3.3
    kind: hurwitz
    note: The printed determinants, expanded from their entries.
    states: [E_h, I_h, E_m, I_m]
    printed: [H1, H2, H3, H4]
  - id: H1-positive
    where: the sign of `H1` in section 4.3.3
    kind: statement
    when: [B1 > 0, B2 > 0, R0_paper < 1]
    printed: H1 > 0
    note: The proof has just taken `B1` to `B4` to be positive.
  - id: H2-positive
    where: the sign of `H2` in section 4.3.3
    kind: statement
    when: [B1 > 0, B2 > 0, R0_paper < 1]
    printed: H2 > 0
    note: The proof has just taken `B1` to `B4` to be positive.
  - id: H3-positive
    where: the sign of `H3` in section 4.3.3
    kind: statement
    when: [B1 > 0, B2 > 0, R0_paper < 1]
    printed: H3 > 0
    note: The proof has just taken `B1` to `B4` to be positive.
  - id: H4-positive
    where: the sign of `H4` in section 4.3.3
    kind: statement
    when: [B1 > 0, B2 > 0, R0_paper < 1]
    printed: H4 > 0
    note: The proof has just taken `B1` to `B4` to be positive.
  - id: A0-negative
    where: the negative sign of `A0` in section 4.3.3
    kind: statement
    when: [B1 > 0, B2 > 0, R0_paper > 1]
    printed: A0 < 0
    note: The proof has just taken `B1` to `B4` to be positive.

  # Section 4.3.4: the endemic equilibrium. The closing list repeats relations that are given here once.
  - id: endemic-exists
    where: the opening of section 4.3.4
    kind: endemic_count
    note: >-
      The thesis attaches no condition to this. We grant it `R0_paper > 1`, under which its abstract and section 5.2
      have the disease persist.
    when: R0_paper > 1
    relation: '>='
    printed: 1
  - id: endemic-from-4.3.7
    where: the use of eq. (4.3.7) in section 4.3.4
    kind: endemic
    printed:
      - alpha_m*E_m_star = mu_m*I_m_star
      - E_m_star = mu_m*I_m_star/alpha_m
      - I_m_star = alpha_m*E_m_star/mu_m
  - id: endemic-mosquitoes
    where: the sum of eqs. (4.3.5) and (4.3.6)
    kind: endemic
    printed:
      - pi_m - beta_m*S_m_star*I_h_star - mu_m*S_m_star + beta_m*S_m_star*I_h_star - alpha_m*E_m_star - mu_m*E_m_star = 0
      - pi_m - mu_m*S_m_star - E_m_star*(alpha_m + mu_m) = 0
      - E_m_star = (pi_m - mu_m*S_m_star)/(alpha_m + mu_m)
      - S_m_star = (pi_m - E_m_star*(alpha_m + mu_m))/mu_m
  - id: endemic-S_m-bound
    where: the bound on `S_m_star` in section 4.3.4
    kind: statement
    printed: S_m_star < pi_m/mu_m
  - id: endemic-R_h
    where: the use of eq. (4.3.4) in section 4.3.4
    kind: endemic
    printed:
      - r_h*I_h_star - (mu_h + gamma_h)*R_h_star = 0
      - R_h_star = r_h*I_h_star/(mu_h + gamma_h)
      - R_h_star = a0*I_h_star
  - id: endemic-E_h
    where: the use of eq. (4.3.3) in section 4.3.4
    kind: endemic
    printed:
      - alpha_h*E_h_star + delta_h*I_h_star - r_h*I_h_star - mu_h*I_h_star - rho_h*I_h_star = 0
      - alpha_h*E_h_star + I_h_star*(delta_h - r_h - mu_h - rho_h) = 0
      - E_h_star = -I_h_star*(delta_h - r_h - mu_h - rho_h)/alpha_h
  - id: endemic-E_h-with-a1
    where: the final formula for `E_h_star` in section 4.3.4
    kind: endemic
    printed: E_h_star = -a1*I_h_star
  - id: a1-sign
    where: the sign of `a1` in section 4.3.4
    kind: statement
    when: a1 > 0
    printed: delta_h < r_h + mu_h + rho_h
  - id: endemic-S_h
    where: the sum of eqs. (4.3.1) and (4.3.2)
    kind: endemic
    printed:
      - >-
        pi_h - beta_h*S_h_star*I_m_star - mu_h*S_h_star + gamma_h*R_h_star + beta_h*S_h_star*I_m_star
        + delta_h*E_h_star - alpha_h*E_h_star - mu_h*E_h_star = 0
      - pi_h - mu_h*S_h_star + gamma_h*R_h_star + delta_h*E_h_star - alpha_h*E_h_star - mu_h*E_h_star = 0
      - S_h_star = (pi_h + gamma_h*R_h_star + E_h_star*(delta_h - alpha_h - mu_h))/mu_h
  - id: endemic-S_h-with-a2
    where: the final formula for `S_h_star` in section 4.3.4
    kind: endemic
    printed: S_h_star = (pi_h + a2*I_h_star)/mu_h
  - id: endemic-I_m-with-a2
    where: the final formula for `I_m_star` in section 4.3.4
    kind: endemic
    printed: I_m_star = a1*mu_h*(alpha_h + mu_h - delta_h)*I_h_star/(beta_h*(pi_h + a2*I_h_star))
  - id: endemic-4.3.5-restated
    where: the copy of eq. (4.3.5) in section 4.3.4
    kind: endemic
    printed: pi_m - beta_m*I_h_star*S_m_star + mu_m*S_m_star = 0
  - id: endemic-I_h
    where: the final formula for `I_h_star` in section 4.3.4
    kind: endemic
    printed: I_h_star = (pi_m - mu_m*S_m_star)/(beta_m*S_m_star)

  # Section 5.1: sensitivity indices
  - id: index-formulas
    where: the formulas for the indices in section 5.1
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
    where: the indices in section 5.1
    kind: elasticity
    note: We read the indices at Table 5.1, the only table in their section.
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
  - id: index-signs
    where: the signs of the indices in section 5.1
    kind: elasticity
    of: R0_paper
    at: table-5.1
    printed:
      {rho_h: negative, mu_h: negative, mu_m: negative, alpha_h: negative, r_h: negative,
       pi_h: positive, pi_m: positive, beta_h: positive, beta_m: positive, alpha_m: positive}

  # Section 5.2: simulations
  - id: table-5.2-R0
    where: the first reproduction number in section 5.2
    kind: R0
    at: table-5.2
    printed: 0.038403171
  - id: table-5.2-stable
    where: the stable case in section 5.2
    kind: stable
    equilibrium: dfe
    scope: local
    at: table-5.2
  - id: table-5.2-S_h
    where: the text on Figure 5.1
    kind: statement
    note: We read the level that the trajectory reaches as the disease-free value.
    at: table-5.2
    printed: S_h_dfe = 3.92
  - id: table-5.2-S_m
    where: the text on Figure 5.2
    kind: statement
    note: We read the level that the trajectory reaches as the disease-free value.
    at: table-5.2
    printed: S_m_dfe = 1.045
  - id: table-5.3-R0
    where: the second reproduction number in section 5.2
    kind: R0
    at: table-5.3
    printed: 110.39
  - id: table-5.3-unstable
    where: the unstable case in section 5.2
    kind: unstable
    equilibrium: dfe
    at: table-5.3
  - id: table-5.3-endemic
    where: the text on Figures 5.7 and 5.8
    kind: endemic_count
    at: table-5.3
    relation: '>='
    printed: 1
