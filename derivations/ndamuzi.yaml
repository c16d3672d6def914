format: 1
title: "Mathematical Modeling of Malaria Transmission Dynamics: Case of Burundi"
source:
  authors: Egide Ndamuzi and Paterne Gahungu
  year: 2021
  venue: "Journal of Applied Mathematics and Physics 9, 2447-2460"
  doi: 10.4236/jamp.2021.910156
note: >-
  The transcription is model-labelled, from extracted text, without the PDF or its figures. Section 5 treats N_h and
  N_v as constants, and so do the main equations here; sections 2 to 4 treat them as sums of states, which is the
  reading `sums`. The values are those of section 6 as listed, with no change of time unit, though some are given per
  year and some per day. `initial` is the paper's own (section 6).

equations:
  S_h: alpha_h*N_h - sigma*b*S_h*I_v/N_h + gamma*R_h - mu_h*S_h
  L_h: sigma*b*S_h*I_v/N_h - (mu_h + delta)*L_h
  I_h: delta*L_h - (eta + mu_h + lambda)*I_h
  R_h: lambda*I_h - (mu_h + gamma)*R_h
  S_v: alpha_v*N_v - sigma*c*S_v*I_h/N_h - mu_v*S_v
  I_v: sigma*c*S_v*I_h/N_h - mu_v*I_v

define:
  # After eqs. (5) and (21)
  A: mu_h + delta
  B: eta + mu_h + lambda
  C: mu_h + gamma
  D: b*c*sigma^2*delta*alpha_h*alpha_v*N_v/(mu_h*mu_v*N_h)
  # Eq. (13)
  R0_paper: sigma*sqrt((delta/(mu_h + delta))*b*c*N_v/(mu_v*N_h*(eta + mu_h + lambda)))
  # Eq. (27)
  psi_1: sigma^2*b*c*delta*gamma*lambda*alpha_v*N_v - A*B*C*(sigma^2*b*c*alpha_v*N_v + sigma*c*mu_h*mu_v*N_h)
  psi_2: N_h*C*(sigma^2*b*c*delta*alpha_v*alpha_h*N_v - A*B*mu_h*mu_v^2*N_h)
  # Eqs. (22) and (28). The paper calls both V.
  V_0: (S_h - alpha_h*N_h/mu_h)^2/2 + L_h^2/2 + I_h^2/2 + R_h^2/2 + (S_v - alpha_v*N_v/mu_v)^2/2 + I_v^2/2
  V_1: >-
    (S_h - S_h_star)^2/2 + (L_h - L_h_star)^2/2 + (I_h - I_h_star)^2/2 + (R_h - R_h_star)^2/2
    + (S_v - S_v_star)^2/2 + (I_v - I_v_star)^2/2

readings:
  sums:
    define:
      N_h: S_h + L_h + I_h + R_h
      N_v: S_v + I_v

assume: [b <= 1, c <= 1]

values:
  mosquitoes-1000:
    {alpha_h: 0.038377, alpha_v: 0.13, sigma: 20.425, b: 0.0181, c: 0.11, delta: 0.1, lambda: 0.0022, gamma: 5.5e-4,
     mu_h: 0.007766, eta: 0.32, mu_v: 0.003, N_h: 11890781, N_v: 1000}
  mosquitoes-10000:
    {alpha_h: 0.038377, alpha_v: 0.13, sigma: 20.425, b: 0.0181, c: 0.11, delta: 0.1, lambda: 0.0022, gamma: 5.5e-4,
     mu_h: 0.007766, eta: 0.32, mu_v: 0.003, N_h: 11890781, N_v: 10000}

initial: {S_h: 498901, L_h: 374176, I_h: 823, R_h: 560, S_v: 3582, I_v: 66}

describe:
  S_h: susceptible humans
  L_h: latent humans
  I_h: infectious humans
  R_h: recovered humans
  S_v: susceptible mosquitoes
  I_v: infectious mosquitoes
  N_h: size of the human population
  N_v: size of the mosquito population
  alpha_h: per-capita birth rate of humans
  alpha_v: per-capita birth rate of mosquitoes
  sigma: biting rate
  b: chance that an infectious mosquito's bite infects a human
  c: chance that biting an infectious human infects a mosquito
  delta: rate at which latent humans become infectious
  lambda: rate at which humans recover
  gamma: rate at which humans lose immunity
  eta: rate at which infectious humans die of malaria
  mu_h: background death rate of humans
  mu_v: death rate of mosquitoes

claims:
  # Section 3: positivity and the region. The paper's x_1 to x_6 are written as the states that eq. (3) names.
  - id: theorem-1-positivity
    where: "Theorem 1"
    kind: invariant
    reading: sums
    note: We read positivity as invariance of the non-negative states.
    printed: [S_h >= 0, L_h >= 0, I_h >= 0, R_h >= 0, S_v >= 0, I_v >= 0]
  - id: theorem-1-region
    where: "Theorem 1, with the region of eq. (2)"
    kind: invariant
    reading: sums
    note: The inequalities of eq. (2) hold parameters only, so we read them as conditions, and the region as the non-negative states.
    when: [mu_h <= alpha_h, mu_v <= alpha_v]
    printed: [S_h >= 0, L_h >= 0, I_h >= 0, R_h >= 0, S_v >= 0, I_v >= 0]
  - id: eq-5-S_h
    where: "eq. (5), first line"
    kind: derivative
    reading: sums
    of: S_h
    printed: alpha_h*(S_h + L_h + I_h + R_h) - sigma*b*S_h*I_v/(S_h + L_h + I_h + R_h) + gamma*R_h - mu_h*S_h
  - id: eq-5-L_h
    where: "eq. (5), second line"
    kind: derivative
    reading: sums
    of: L_h
    printed: sigma*b*S_h*I_v/(S_h + L_h + I_h + R_h) - A*L_h
  - id: eq-5-I_h
    where: "eq. (5), third line"
    kind: derivative
    reading: sums
    of: I_h
    printed: delta*L_h - B*I_h
  - id: eq-5-R_h
    where: "eq. (5), fourth line"
    kind: derivative
    reading: sums
    of: R_h
    printed: lambda*I_h - C*R_h
  - id: eq-5-S_v
    where: "eq. (5), fifth line"
    kind: derivative
    reading: sums
    of: S_v
    printed: alpha_v*(S_v + I_v) - sigma*c*I_h*S_v/(S_h + L_h + I_h + R_h) - mu_v*S_v
  - id: eq-5-I_v
    where: "eq. (5), sixth line"
    kind: derivative
    reading: sums
    of: I_v
    printed: sigma*c*I_h*S_v/(S_h + L_h + I_h + R_h) - mu_v*I_v
  - id: theorem-1-signs
    where: "proof of Theorem 1, signs of f_1 to f_6"
    kind: statement
    reading: sums
    note: The inequality is printed for each right side of eq. (5), at all non-negative states.
    printed:
      - alpha_h*N_h - sigma*b*S_h*I_v/N_h + gamma*R_h - mu_h*S_h >= 0
      - sigma*b*S_h*I_v/N_h - A*L_h >= 0
      - delta*L_h - B*I_h >= 0
      - lambda*I_h - C*R_h >= 0
      - alpha_v*N_v - sigma*c*I_h*S_v/N_h - mu_v*S_v >= 0
      - sigma*c*I_h*S_v/N_h - mu_v*I_v >= 0
  - id: eq-6-humans
    where: "eq. (6), first line"
    kind: derivative
    reading: sums
    of: N_h
    printed: alpha_h*N_h - mu_h*N_h - eta*I_h
  - id: eq-6-mosquitoes
    where: "eq. (6), second line"
    kind: derivative
    reading: sums
    of: N_v
    printed: alpha_v*N_v - mu_v*N_v
  - id: humans-rate-inequality
    where: "after eq. (6)"
    kind: derivative
    reading: sums
    of: N_h
    relation: "<="
    printed: alpha_h*N_h - mu_h*N_h
    note: >-
      The exponential bounds on N_h(t) and N_v(t) are the integrals of this line and of the second line of eq. (6),
      and have no claims of their own.
  - id: humans-rate-sign
    where: "after eq. (6)"
    kind: derivative
    reading: sums
    when: alpha_h <= mu_h
    of: N_h
    relation: "<="
    printed: 0
  - id: mosquitoes-rate-sign
    where: "after eq. (6)"
    kind: derivative
    reading: sums
    when: alpha_v <= mu_v
    of: N_v
    relation: "<="
    printed: 0
  - id: humans-limit
    where: "proof of Theorem 1, limit of N_h(t)"
    kind: statement
    reading: sums
    note: N_h is said to tend to alpha_h. We read that as the right side of eq. (6) vanishing with alpha_h for N_h.
    when: [alpha_h < mu_h, alpha_v < mu_v]
    printed: alpha_h*alpha_h - mu_h*alpha_h - eta*I_h = 0
  - id: mosquitoes-limit
    where: "proof of Theorem 1, limit of N_v(t)"
    kind: statement
    reading: sums
    note: N_v is said to tend to alpha_v. We read that as the right side of eq. (6) vanishing with alpha_v for N_v.
    when: [alpha_h < mu_h, alpha_v < mu_v]
    printed: alpha_v*alpha_v - mu_v*alpha_v = 0

  # Section 4: the reproduction number
  - id: infection-free-totals
    where: "after eq. (8)"
    kind: statement
    reading: sums
    set: {L_h: 0, I_h: 0, R_h: 0, I_v: 0}
    printed: [N_h = S_h, N_v = S_v]
  - id: eq-9
    where: "eq. (9)"
    kind: jacobian_dfe
    reading: sums
    set: {alpha_h: mu_h, alpha_v: mu_v}
    note: >-
      The linear system is given by its coefficients. Births are set equal to deaths, so that the infection-free state
      of section 4 is at rest; N_h and N_v are read there.
    states: [L_h, I_h, I_v]
    printed:
      - [-(mu_h + delta), 0, sigma*b]
      - [delta, -(eta + mu_h + lambda), 0]
      - [0, sigma*c*N_v/N_h, -mu_v]
  - id: eq-11-T
    where: "eq. (11), T"
    kind: F
    reading: sums
    set: {alpha_h: mu_h, alpha_v: mu_v}
    note: Births are set equal to deaths, so that the infection-free state is at rest.
    states: [L_h, I_h, I_v]
    printed:
      - [0, 0, sigma*b]
      - [0, 0, 0]
      - [0, sigma*c*N_v/N_h, 0]
  - id: eq-11-T-constant
    where: "eq. (11), T"
    kind: F
    note: The same matrix with N_h and N_v constant, since section 5 uses the R0 that comes from it.
    states: [L_h, I_h, I_v]
    printed:
      - [0, 0, sigma*b]
      - [0, 0, 0]
      - [0, sigma*c*N_v/N_h, 0]
  - id: eq-11-Sigma
    where: "eq. (11), Sigma"
    kind: V
    reading: sums
    set: {alpha_h: mu_h, alpha_v: mu_v}
    note: Births are set equal to deaths, so that the infection-free state is at rest.
    negated: true
    states: [L_h, I_h, I_v]
    printed:
      - [-(mu_h + delta), 0, 0]
      - [delta, -(eta + mu_h + lambda), 0]
      - [0, 0, -mu_v]
  - id: eq-12
    where: "eq. (12)"
    kind: next_generation
    reading: sums
    set: {alpha_h: mu_h, alpha_v: mu_v}
    note: Births are set equal to deaths, so that the infection-free state is at rest.
    states: [L_h, I_h, I_v]
    printed:
      - [0, 0, sigma*b/mu_v]
      - [0, 0, 0]
      - [delta*sigma*c*N_v/(N_h*(mu_h + delta)*(eta + mu_h + lambda)), sigma*c*N_v/(N_h*(eta + mu_h + lambda)), 0]
  - id: eq-13
    where: "eq. (13), and the second line of eq. (15)"
    kind: R0
    reading: sums
    set: {alpha_h: mu_h, alpha_v: mu_v}
    note: Births are set equal to deaths, so that the infection-free state is at rest.
    printed: R0_paper
  - id: eq-13-constant
    where: "eq. (13), as section 5 uses it"
    kind: R0
    note: The same formula with N_h and N_v constant, at the equilibrium of eq. (16).
    printed: R0_paper
  - id: determinant-of-K
    where: "after eq. (13)"
    kind: eigenvalues
    reading: sums
    set: {alpha_h: mu_h, alpha_v: mu_v}
    note: We read det(K) = 0 as a zero eigenvalue. Births are set equal to deaths, so that the infection-free state is at rest.
    matrix: next_generation
    states: [L_h, I_h, I_v]
    printed: [0]
  - id: small-domain-product
    where: "before eq. (14)"
    kind: next_generation
    reading: sums
    set: {alpha_h: mu_h, alpha_v: mu_v}
    note: >-
      The product -E' T Sigma E, multiplied out from the printed matrices. The extraction may have lost a superscript
      in this line. Births are set equal to deaths, so that the infection-free state is at rest.
    domain: small
    states: [L_h, I_v]
    printed:
      - [0, sigma*b*mu_v]
      - [-sigma*c*N_v*delta/N_h, 0]
  - id: eq-14
    where: "eq. (14)"
    kind: next_generation
    reading: sums
    set: {alpha_h: mu_h, alpha_v: mu_v}
    note: Births are set equal to deaths, so that the infection-free state is at rest.
    domain: small
    states: [L_h, I_v]
    printed:
      - [0, sigma*b/mu_v]
      - [delta*sigma*c*N_v/(N_h*(mu_h + delta)*(eta + mu_h + lambda)), 0]
  - id: eq-15
    where: "eq. (15)"
    kind: statement
    note: The left side is the first line, with the trace and the determinant of the matrix in eq. (14).
    printed: >-
      (1/2)*(0 + sqrt(0^2 - 4*(-(sigma*b/mu_v)*delta*sigma*c*N_v/(N_h*(mu_h + delta)*(eta + mu_h + lambda)))))
      = R0_paper

  # Section 5.1: the disease-free equilibrium
  - id: eq-16
    where: "eq. (16)"
    kind: dfe
    printed: [alpha_h*N_h/mu_h, 0, 0, 0, alpha_v*N_v/mu_v, 0]
  - id: eq-16-sums
    where: "eq. (16), with eqs. (7) and (8)"
    kind: statement
    reading: sums
    note: The two coordinates that are not zero, at the infection-free state where section 4 takes R0.
    set: {L_h: 0, I_h: 0, R_h: 0, I_v: 0}
    printed: [S_h = alpha_h*N_h/mu_h, S_v = alpha_v*N_v/mu_v]
  - id: theorem-2-stable
    where: "Theorem 2"
    kind: stable
    equilibrium: dfe
    scope: local
    when: R0_paper < 1
  - id: theorem-2-unstable
    where: "Theorem 2"
    kind: unstable
    equilibrium: dfe
    when: R0_paper > 1
  - id: theorem-2-stable-derived-R0
    where: "Theorem 2"
    kind: stable
    note: This restates the theorem with the derived R0 in place of eq. (13).
    equilibrium: dfe
    scope: local
    when: R0 < 1
  - id: theorem-2-unstable-derived-R0
    where: "Theorem 2"
    kind: unstable
    note: This restates the theorem with the derived R0 in place of eq. (13).
    equilibrium: dfe
    when: R0 > 1
  - id: eq-18
    where: "eq. (18)"
    kind: jacobian
    note: The last row has five entries in the extracted text. We read its last entry as two, split before the minus sign.
    states: [S_h, L_h, I_h, R_h, S_v, I_v]
    printed:
      - [-sigma*b*I_v/N_h - mu_h, 0, 0, gamma, 0, -sigma*b*S_h/N_h]
      - [sigma*b*I_v/N_h, -(mu_h + delta), 0, 0, 0, sigma*b*S_h/N_h]
      - [0, delta, -(eta + mu_h + lambda), 0, 0, 0]
      - [0, 0, lambda, -(mu_h + gamma), 0, 0]
      - [0, 0, -sigma*c*S_v/N_h, 0, -sigma*c*I_h/N_h - mu_v, 0]
      - [0, 0, sigma*c*S_v/N_h, 0, sigma*c*I_h/N_h, -mu_v]
  - id: eq-18-sums
    where: "eq. (18), with eqs. (7) and (8)"
    kind: jacobian
    reading: sums
    note: The same matrix for totals that vary, as assumption 4 of section 2.1 has them. The last row is split in the same way.
    states: [S_h, L_h, I_h, R_h, S_v, I_v]
    printed:
      - [-sigma*b*I_v/N_h - mu_h, 0, 0, gamma, 0, -sigma*b*S_h/N_h]
      - [sigma*b*I_v/N_h, -(mu_h + delta), 0, 0, 0, sigma*b*S_h/N_h]
      - [0, delta, -(eta + mu_h + lambda), 0, 0, 0]
      - [0, 0, lambda, -(mu_h + gamma), 0, 0]
      - [0, 0, -sigma*c*S_v/N_h, 0, -sigma*c*I_h/N_h - mu_v, 0]
      - [0, 0, sigma*c*S_v/N_h, 0, sigma*c*I_h/N_h, -mu_v]
  - id: eq-19
    where: "eq. (19)"
    kind: jacobian_dfe
    states: [S_h, L_h, I_h, R_h, S_v, I_v]
    printed:
      - [-mu_h, 0, 0, gamma, 0, -sigma*b*alpha_h/mu_h]
      - [0, -(mu_h + delta), 0, 0, 0, sigma*b*alpha_h/mu_h]
      - [0, delta, -(eta + mu_h + lambda), 0, 0, 0]
      - [0, 0, lambda, -(mu_h + gamma), 0, 0]
      - [0, 0, -sigma*c*alpha_v*N_v/(mu_v*N_h), 0, -mu_v, 0]
      - [0, 0, sigma*c*alpha_v*N_v/(mu_v*N_h), 0, 0, -mu_v]
  - id: eq-20
    where: "eq. (20)"
    kind: characteristic_polynomial
    note: The printed determinant, expanded from its entries. The paper's starred lambda is written z.
    states: [S_h, L_h, I_h, R_h, S_v, I_v]
    variable: z
    printed: >-
      (-mu_h - z)*(-(mu_h + gamma) - z)*(-mu_v - z)*((-(mu_h + delta) - z)*(-(eta + mu_h + lambda) - z)*(-mu_v - z)
      + (sigma*b*alpha_h/mu_h)*delta*sigma*c*alpha_v*N_v/(mu_v*N_h))
  - id: eq-21
    where: "eq. (21)"
    kind: characteristic_polynomial
    note: The paper's starred lambda is written z.
    states: [S_h, L_h, I_h, R_h, S_v, I_v]
    variable: z
    printed: >-
      z^6 + (A + B + C + mu_h + 2*mu_v)*z^5
      + (mu_v*(2*mu_h + mu_v) + (mu_h + 2*mu_v)*(A + B + C) + A*B + A*C + B*C)*z^4
      + (mu_h*mu_v^2 + mu_v*(2*mu_h + mu_v)*(A + B + C) + (mu_h + 2*mu_v)*(A*B + A*C + B*C) - D)*z^3
      + (mu_h*mu_v^2*(A + B + C) + mu_v*(2*mu_h + mu_v)*(A*B + A*C + B*C) + (mu_h + 2*mu_v)*A*B*C - (C + mu_h + mu_v)*D)*z^2
      + (mu_h*mu_v^2*(A*B + A*C + B*C) + mu_v*(2*mu_h + mu_v)*A*B*C - (mu_h*mu_v + C*mu_h + C*mu_v)*D)*z
      + A*B*C*mu_h*mu_v^2 - C*D*mu_h*mu_v
  - id: coefficients-positive
    where: "proof of Theorem 2, signs of the coefficients of eq. (21) for R0 < 1"
    kind: statement
    when: R0_paper < 1
    printed:
      - A + B + C + mu_h + 2*mu_v > 0
      - mu_v*(2*mu_h + mu_v) + (mu_h + 2*mu_v)*(A + B + C) + A*B + A*C + B*C > 0
      - mu_h*mu_v^2 + mu_v*(2*mu_h + mu_v)*(A + B + C) + (mu_h + 2*mu_v)*(A*B + A*C + B*C) - D > 0
      - mu_h*mu_v^2*(A + B + C) + mu_v*(2*mu_h + mu_v)*(A*B + A*C + B*C) + (mu_h + 2*mu_v)*A*B*C - (C + mu_h + mu_v)*D > 0
      - mu_h*mu_v^2*(A*B + A*C + B*C) + mu_v*(2*mu_h + mu_v)*A*B*C - (mu_h*mu_v + C*mu_h + C*mu_v)*D > 0
      - A*B*C*mu_h*mu_v^2 - C*D*mu_h*mu_v > 0
  - id: coefficients-change-sign
    where: "proof of Theorem 2, signs of the coefficients of eq. (21) for R0 > 1"
    kind: statement
    note: We read the change of sign as a negative constant term.
    when: R0_paper > 1
    printed: A*B*C*mu_h*mu_v^2 - C*D*mu_h*mu_v < 0
  - id: theorem-3-stable
    where: "Theorem 3"
    kind: stable
    equilibrium: dfe
    scope: global
    when: R0_paper < 1
  - id: theorem-3-unstable
    where: "Theorem 3"
    kind: unstable
    equilibrium: dfe
    when: R0_paper > 1
  - id: theorem-3-stable-derived-R0
    where: "Theorem 3"
    kind: stable
    note: This restates the theorem with the derived R0 in place of eq. (13).
    equilibrium: dfe
    scope: global
    when: R0 < 1
  - id: theorem-3-unstable-derived-R0
    where: "Theorem 3"
    kind: unstable
    note: This restates the theorem with the derived R0 in place of eq. (13).
    equilibrium: dfe
    when: R0 > 1
  - id: eq-22
    where: "eq. (22), and the sentence after eq. (23)"
    kind: lyapunov
    note: The proof works in the region of eq. (2), so that region's inequalities are among the conditions.
    equilibrium: dfe
    when: [R0_paper < 1, mu_h <= alpha_h, mu_v <= alpha_v]
    printed: V_0
  - id: eq-23
    where: "eq. (23)"
    kind: derivative
    of: V_0
    printed: >-
      2*alpha_h*N_h*S_h + gamma*S_h*R_h + sigma*b*alpha_h*S_h*I_v/mu_h + sigma*b*S_h*L_h*I_v/N_h + delta*L_h*I_h
      + lambda*I_h*R_h + 2*alpha_v*N_v*S_v + sigma*c*alpha_v*N_v*S_v*I_h/(mu_v*N_h) + sigma*c*S_v*I_v*I_h/N_h
      - (sigma*b*S_h^2*I_v/N_h + mu_h*S_h^2 + alpha_h^2*N_h^2/mu_h + gamma*alpha_h*N_h*R_h/mu_h)
      - ((mu_h + delta)*L_h^2 + (eta + lambda + mu_h)*I_h^2 + (gamma + mu_h)*R_h^2 + sigma*c*S_v^2*I_h/N_h
      + mu_v*S_v^2 + alpha_v^2*N_v^2/mu_v + mu_v*I_v^2)

  # Section 5.2: existence of the endemic equilibrium
  - id: proposition-4-exists
    where: "Proposition 4"
    kind: endemic_count
    note: The count is taken from the proof, which adds uniqueness.
    when: R0_paper > 1
    printed: 1
  - id: proposition-4-none
    where: "Proposition 4"
    kind: endemic_count
    when: R0_paper <= 1
    printed: 0
  - id: proposition-4-exists-derived-R0
    where: "Proposition 4"
    kind: endemic_count
    note: This restates the proposition with the derived R0 in place of eq. (13).
    when: R0 > 1
    printed: 1
  - id: proposition-4-none-derived-R0
    where: "Proposition 4"
    kind: endemic_count
    note: This restates the proposition with the derived R0 in place of eq. (13).
    when: R0 <= 1
    printed: 0
  - id: eq-24
    where: "eq. (24)"
    kind: endemic
    printed:
      - 0 = alpha_h*N_h - sigma*b*S_h_star*I_v_star/N_h + gamma*R_h_star - mu_h*S_h_star
      - 0 = sigma*b*S_h_star*I_v_star/N_h - (mu_h + delta)*L_h_star
      - 0 = delta*L_h_star - (eta + mu_h + lambda)*I_h_star
      - 0 = lambda*I_h_star - (mu_h + gamma)*R_h_star
      - 0 = alpha_v*N_v - sigma*c*S_v_star*I_h_star/N_h - mu_v*S_v_star
      - 0 = sigma*c*S_v_star*I_h_star/N_h - mu_v*I_v_star
  - id: eq-25
    where: "eq. (25)"
    kind: endemic
    printed:
      - S_h_star = N_h*(alpha_h*N_h + gamma*R_h_star)/(sigma*b*I_v_star + mu_h*N_h)
      - L_h_star = sigma*b*S_h_star*I_v_star/(N_h*(mu_h + delta))
      - I_h_star = (delta/(eta + mu_h + lambda))*L_h_star
      - R_h_star = (lambda/(mu_h + gamma))*I_h_star
      - S_v_star = alpha_v*N_v*N_h/(sigma*c*I_h_star + mu_v*N_h)
      - I_v_star = sigma*c*S_v_star*I_h_star/(N_h*mu_v)
  - id: eq-26
    where: "eqs. (26) and (27)"
    kind: endemic
    printed: I_h_star*(psi_1*I_h_star + psi_2) = 0
  - id: eq-26-linear-factor
    where: "after eq. (27)"
    kind: endemic
    printed: psi_1*I_h_star + psi_2 = 0

  # Section 5.3: stability of the endemic equilibrium
  - id: theorem-5
    where: "Theorem 5"
    kind: stable
    equilibrium: endemic
    scope: global
    when: R0_paper > 1
  - id: eq-28
    where: "eq. (28), and the sentence after eq. (29)"
    kind: lyapunov
    note: The proof works in the region of eq. (2), so that region's inequalities are among the conditions.
    equilibrium: endemic
    when: [R0_paper > 1, mu_h <= alpha_h, mu_v <= alpha_v]
    printed: V_1
  - id: eq-29-chain-rule
    where: "eq. (29), first equality"
    kind: derivative
    note: Each dotted state is written as its right side in eq. (1).
    of: V_1
    printed: >-
      (S_h - S_h_star)*(alpha_h*N_h - sigma*b*S_h*I_v/N_h + gamma*R_h - mu_h*S_h)
      + (L_h - L_h_star)*(sigma*b*S_h*I_v/N_h - (mu_h + delta)*L_h)
      + (I_h - I_h_star)*(delta*L_h - (eta + mu_h + lambda)*I_h)
      + (R_h - R_h_star)*(lambda*I_h - (mu_h + gamma)*R_h)
      + (S_v - S_v_star)*(alpha_v*N_v - sigma*c*S_v*I_h/N_h - mu_v*S_v)
      + (I_v - I_v_star)*(sigma*c*S_v*I_h/N_h - mu_v*I_v)
  - id: eq-29-expansion
    where: "eq. (29), second equality"
    kind: derivative
    note: The extraction may have lost a star in the last term.
    of: V_1
    printed: >-
      (S_h*(alpha_h*N_h + gamma*R_h) + S_h_star*(sigma*b*S_h*I_v/N_h + mu_h*I_h) + sigma*b*S_h*I_v*L_h/N_h
      + (mu_h + delta)*L_h*L_h_star + delta*L_h*I_h + (eta + mu_h + lambda)*I_h*I_h_star + lambda*I_h*R_h
      + (mu_h + gamma)*R_h*R_h_star + alpha_v*N_v*S_v + sigma*c*S_v*I_h*S_v_star/N_h + mu_v*S_v*S_v_star
      + sigma*c*S_v*I_h*I_v/N_h + mu_v*I_v*I_v_star)
      - (S_h*(sigma*b*S_h*I_v/N_h + mu_h*S_h) + S_h_star*(alpha_h*N_h + gamma*R_h) + (mu_h + delta)*L_h^2
      + sigma*b*S_h*I_v*L_h_star/N_h + (eta + mu_h + lambda)*I_h^2 + delta*L_h*I_h_star + (mu_h + gamma)*R_h^2
      + lambda*I_h*R_h_star + sigma*c*S_v^2*I_h/N_h + mu_v*(S_v^2 + I_v^2) + alpha_v*N_v*S_v_star
      + sigma*c*S_v*I_h*I_v/N_h)
  - id: eq-29-expansion-starred
    where: "eq. (29), second equality"
    kind: derivative
    note: A second reading, with a star on I_v in the last term in case the extraction lost it.
    of: V_1
    printed: >-
      (S_h*(alpha_h*N_h + gamma*R_h) + S_h_star*(sigma*b*S_h*I_v/N_h + mu_h*I_h) + sigma*b*S_h*I_v*L_h/N_h
      + (mu_h + delta)*L_h*L_h_star + delta*L_h*I_h + (eta + mu_h + lambda)*I_h*I_h_star + lambda*I_h*R_h
      + (mu_h + gamma)*R_h*R_h_star + alpha_v*N_v*S_v + sigma*c*S_v*I_h*S_v_star/N_h + mu_v*S_v*S_v_star
      + sigma*c*S_v*I_h*I_v/N_h + mu_v*I_v*I_v_star)
      - (S_h*(sigma*b*S_h*I_v/N_h + mu_h*S_h) + S_h_star*(alpha_h*N_h + gamma*R_h) + (mu_h + delta)*L_h^2
      + sigma*b*S_h*I_v*L_h_star/N_h + (eta + mu_h + lambda)*I_h^2 + delta*L_h*I_h_star + (mu_h + gamma)*R_h^2
      + lambda*I_h*R_h_star + sigma*c*S_v^2*I_h/N_h + mu_v*(S_v^2 + I_v^2) + alpha_v*N_v*S_v_star
      + sigma*c*S_v*I_h*I_v_star/N_h)

  # Section 6: numbers
  - id: R0-at-1000
    where: "section 6, R0 for N_v = 1000"
    kind: statement
    note: The paper speaks of fitted values but lists only one set, which we use. The number is read as a value of eq. (13).
    at: mosquitoes-1000
    printed: R0_paper = 0.8092009797722537
  - id: stable-at-1000
    where: "section 6, conclusion for N_v = 1000"
    kind: stable
    note: The listed values are used with no change of time unit.
    equilibrium: dfe
    scope: local
    at: mosquitoes-1000
  - id: R0-at-10000
    where: "section 6, R0 for N_v = 10000"
    kind: statement
    note: The paper speaks of fitted values but lists only one set, which we use. The number is read as a value of eq. (13).
    at: mosquitoes-10000
    printed: R0_paper = 2.5589181809201627
  - id: unstable-at-10000
    where: "section 6, conclusion for N_v = 10000"
    kind: unstable
    note: We read invasion as instability of the disease-free equilibrium. The listed values are used with no change of time unit.
    equilibrium: dfe
    at: mosquitoes-10000
