format: 1
title: "Mathematical Modeling of Malaria Transmission Dynamics: Case of Burundi"
source:
  authors: Egide Ndamuzi and Paterne Gahungu
  year: 2021
  venue: "Journal of Applied Mathematics and Physics 9, 2447-2460"
  doi: 10.4236/jamp.2021.910156
note: >-
  This transcription is model-labelled, and was made from the paper's extracted text, without the page images.
  Sections 2 to 4 treat `N_h` and `N_v` as sums of the states, and section 5 treats them as constants; we read each
  section in its own way. We use the values of section 6 as they are listed, though some are per year and some per
  day.

equations:
  S_h: alpha_h*N_h - sigma*b*S_h*I_v/N_h + gamma*R_h - mu_h*S_h
  L_h: sigma*b*S_h*I_v/N_h - (mu_h + delta)*L_h
  I_h: delta*L_h - (eta + mu_h + lambda)*I_h
  R_h: lambda*I_h - (mu_h + gamma)*R_h
  S_v: alpha_v*N_v - sigma*c*S_v*I_h/N_h - mu_v*S_v
  I_v: sigma*c*S_v*I_h/N_h - mu_v*I_v

define:
  # Eqs. (3) to (5)
  x_1: S_h
  x_2: L_h
  x_3: I_h
  x_4: R_h
  x_5: S_v
  x_6: I_v
  f_1: alpha_h*N_h - sigma*b*S_h*I_v/N_h + gamma*R_h - mu_h*S_h
  f_2: sigma*b*S_h*I_v/N_h - (mu_h + delta)*L_h
  f_3: delta*L_h - (eta + mu_h + lambda)*I_h
  f_4: lambda*I_h - (mu_h + gamma)*R_h
  f_5: alpha_v*N_v - sigma*c*S_v*I_h/N_h - mu_v*S_v
  f_6: sigma*c*S_v*I_h/N_h - mu_v*I_v
  # The dotted states of eq. (29)
  S_h_dot: f_1
  L_h_dot: f_2
  I_h_dot: f_3
  R_h_dot: f_4
  S_v_dot: f_5
  I_v_dot: f_6
  # After eqs. (5) and (21)
  A: mu_h + delta
  B: eta + mu_h + lambda
  C: mu_h + gamma
  D: b*c*sigma^2*delta*alpha_h*alpha_v*N_v/(mu_h*mu_v*N_h)
  # Eq. (13)
  R0_paper: sigma*sqrt((delta/(mu_h + delta))*b*c*N_v/(mu_v*N_h*(eta + mu_h + lambda)))
  # The trace and the determinant of the matrix in eq. (14)
  trace: 0
  determinant: -(sigma*b/mu_v)*delta*sigma*c*N_v/(N_h*(mu_h + delta)*(eta + mu_h + lambda))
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
    note: The totals `N_h` and `N_v` are the sums of eqs. (7) and (8), as in sections 2 to 4.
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

latex:
  R0_paper: 'R_0^{\mathrm{paper}}'
  V_0: 'V'
  V_1: 'V'
  z: '\lambda^{*}'
  trace: '\mathrm{tr}(K^{*})'
  determinant: '\mathrm{det}(K^{*})'

unchecked:
  - The existence and uniqueness of solutions, and the exponential bounds on the totals, in the proof of Theorem 1.
  - >-
    Descartes's rule as an argument in the proof of Theorem 2. It says nothing of complex roots, so we check its
    conclusions by other means.
  - The invariant sets, and the use of LaSalle's principle, in the proofs of Theorems 3 and 5.
  - Figures 1 and 2, the fit to the data on cases, and the fitted values, which section 6 does not list.
  - The sources and units of the values in section 6, and whether its initial values add up to its totals.

claims:
  # Section 3: positivity and the region.
  - id: theorem-1-positivity
    where: Theorem 1
    kind: invariant
    reading: sums
    printed: [S_h > 0, L_h > 0, I_h > 0, R_h > 0, S_v > 0, I_v > 0]
  - id: theorem-1-region
    where: Theorem 1
    kind: invariant
    attracting: true
    reading: sums
    when: [mu_h <= alpha_h, mu_v <= alpha_v]
    printed: [S_h >= 0, L_h >= 0, I_h >= 0, R_h >= 0, S_v >= 0, I_v >= 0]
    note: >-
      The inequalities of eq. (2) are on parameters alone, so we read them as conditions, and the region as all
      non-negative states. The proof takes them the other way round.
  - id: eq-5-S_h
    where: line 1 of eq. (5)
    kind: derivative
    reading: sums
    of: S_h
    printed: alpha_h*(x_1 + x_2 + x_3 + x_4) - sigma*b*x_1*x_6/(x_1 + x_2 + x_3 + x_4) + gamma*x_4 - mu_h*x_1
  - id: eq-5-L_h
    where: line 2 of eq. (5)
    kind: derivative
    reading: sums
    of: L_h
    printed: sigma*b*x_1*x_6/(x_1 + x_2 + x_3 + x_4) - A*x_2
  - id: eq-5-I_h
    where: line 3 of eq. (5)
    kind: derivative
    reading: sums
    of: I_h
    printed: delta*x_2 - B*x_3
  - id: eq-5-R_h
    where: line 4 of eq. (5)
    kind: derivative
    reading: sums
    of: R_h
    printed: lambda*x_3 - C*x_4
  - id: eq-5-S_v
    where: line 5 of eq. (5)
    kind: derivative
    reading: sums
    of: S_v
    printed: alpha_v*(x_5 + x_6) - sigma*c*x_3*x_5/(x_1 + x_2 + x_3 + x_4) - mu_v*x_5
  - id: eq-5-I_v
    where: line 6 of eq. (5)
    kind: derivative
    reading: sums
    of: I_v
    printed: sigma*c*x_3*x_5/(x_1 + x_2 + x_3 + x_4) - mu_v*x_6
  - id: theorem-1-signs
    where: the signs after eq. (5)
    kind: statement
    set: {S_h: 0}
    reading: sums
    printed: f_1 >= 0
    note: >-
      The text has each inequality at all non-negative states. We read it where its own state is zero, which is what
      positivity needs.
  - id: theorem-1-signs-2
    where: the signs after eq. (5)
    kind: statement
    reading: sums
    set: {L_h: 0}
    printed: f_2 >= 0
  - id: theorem-1-signs-3
    where: the signs after eq. (5)
    kind: statement
    reading: sums
    set: {I_h: 0}
    printed: f_3 >= 0
  - id: theorem-1-signs-4
    where: the signs after eq. (5)
    kind: statement
    reading: sums
    set: {R_h: 0}
    printed: f_4 >= 0
  - id: theorem-1-signs-5
    where: the signs after eq. (5)
    kind: statement
    reading: sums
    set: {S_v: 0}
    printed: f_5 >= 0
  - id: theorem-1-signs-6
    where: the signs after eq. (5)
    kind: statement
    reading: sums
    set: {I_v: 0}
    printed: f_6 >= 0
  - id: eq-6-humans
    where: line 1 of eq. (6)
    kind: derivative
    reading: sums
    of: N_h
    printed: alpha_h*N_h - mu_h*N_h - eta*I_h
  - id: eq-6-mosquitoes
    where: line 2 of eq. (6)
    kind: derivative
    reading: sums
    of: N_v
    printed: alpha_v*N_v - mu_v*N_v
  - id: humans-rate-inequality
    where: the inequalities after eq. (6)
    kind: derivative
    reading: sums
    of: N_h
    relation: "<="
    printed: alpha_h*N_h - mu_h*N_h
  - id: humans-rate-sign
    where: the inequalities after eq. (6)
    kind: derivative
    reading: sums
    when: alpha_h <= mu_h
    of: N_h
    relation: "<="
    printed: 0
  - id: mosquitoes-rate-sign
    where: the inequalities after eq. (6)
    kind: derivative
    reading: sums
    when: alpha_v <= mu_v
    of: N_v
    relation: "<="
    printed: 0
  - id: humans-limit
    where: the limits in the proof of Theorem 1
    kind: invariant
    attracting: true
    reading: sums
    when: [alpha_h < mu_h, alpha_v < mu_v]
    printed: [N_h = alpha_h, N_v = alpha_v]
    note: The text says that `N_h` tends to `alpha_h` and `N_v` to `alpha_v`. Theorem 1 holds without this step.

  # Section 4: the reproduction number
  - id: infection-free-totals
    where: the totals after eq. (8)
    kind: statement
    reading: sums
    set: {L_h: 0, I_h: 0, R_h: 0, I_v: 0}
    printed: [N_h = S_h, N_v = S_v]
  - id: eq-9
    where: eq. (9)
    kind: jacobian_dfe
    reading: sums
    set: {alpha_h: mu_h, alpha_v: mu_v}
    states: [L_h, I_h, I_v]
    printed:
      - [-(mu_h + delta), 0, sigma*b]
      - [delta, -(eta + mu_h + lambda), 0]
      - [0, sigma*c*N_v/N_h, -mu_v]
    note: >-
      Section 4 linearises where `S_h = N_h` and `S_v = N_v`. That is an equilibrium only if births equal deaths, so
      we set them equal. The linear system is given by its coefficients.
  - id: eq-11-T
    where: the transmission matrix of eq. (11)
    kind: F
    reading: sums
    set: {alpha_h: mu_h, alpha_v: mu_v}
    states: [L_h, I_h, I_v]
    printed:
      - [0, 0, sigma*b]
      - [0, 0, 0]
      - [0, sigma*c*N_v/N_h, 0]
  - id: eq-11-Sigma
    where: the transition matrix of eq. (11)
    kind: V
    reading: sums
    set: {alpha_h: mu_h, alpha_v: mu_v}
    negated: true
    states: [L_h, I_h, I_v]
    printed:
      - [-(mu_h + delta), 0, 0]
      - [delta, -(eta + mu_h + lambda), 0]
      - [0, 0, -mu_v]
  - id: eq-12
    where: eq. (12)
    kind: next_generation
    reading: sums
    set: {alpha_h: mu_h, alpha_v: mu_v}
    states: [L_h, I_h, I_v]
    printed:
      - [0, 0, sigma*b/mu_v]
      - [0, 0, 0]
      - [delta*sigma*c*N_v/(N_h*(mu_h + delta)*(eta + mu_h + lambda)), sigma*c*N_v/(N_h*(eta + mu_h + lambda)), 0]
  - id: eq-13
    where: eq. (13)
    kind: R0
    reading: sums
    set: {alpha_h: mu_h, alpha_v: mu_v}
    printed: R0_paper
    note: >-
      Section 4 linearises where `S_h = N_h` and `S_v = N_v`. That is an equilibrium only if births equal deaths, so
      we set them equal.
  - id: eq-13-constant
    where: eq. (13) as used in section 5
    kind: R0
    printed: R0_paper
    note: >-
      The formula is derived where `S_h = N_h` and `S_v = N_v`, and is right there. Section 5 uses it as the threshold
      of another point, that of eq. (16).
  - id: determinant-of-K
    where: the determinant after eq. (13)
    kind: eigenvalues
    reading: sums
    set: {alpha_h: mu_h, alpha_v: mu_v}
    matrix: next_generation
    states: [L_h, I_h, I_v]
    printed: [0]
    note: We enter the zero determinant as a zero eigenvalue.
  - id: small-domain-product
    where: the product before eq. (14)
    kind: next_generation
    reading: sums
    set: {alpha_h: mu_h, alpha_v: mu_v}
    domain: small
    states: [L_h, I_v]
    printed:
      - [0, sigma*b*mu_v]
      - [-sigma*c*N_v*delta/N_h, 0]
    note: We multiplied the product out from the matrices of eq. (11).
    doubt: >-
      The product shows the transition matrix where its inverse is needed, and the extraction may have lost the
      exponent.
  - id: eq-14
    where: eq. (14)
    kind: next_generation
    reading: sums
    set: {alpha_h: mu_h, alpha_v: mu_v}
    domain: small
    states: [L_h, I_v]
    printed:
      - [0, sigma*b/mu_v]
      - [delta*sigma*c*N_v/(N_h*(mu_h + delta)*(eta + mu_h + lambda)), 0]
  - id: eq-15
    where: eq. (15)
    kind: statement
    printed: (1/2)*(trace + sqrt(trace^2 - 4*determinant)) = R0_paper

  # Section 5.1: the disease-free equilibrium
  - id: eq-16
    where: eq. (16)
    kind: dfe
    printed: [alpha_h*N_h/mu_h, 0, 0, 0, alpha_v*N_v/mu_v, 0]
  - id: eq-16-sums
    where: eq. (16) with eqs. (7) and (8)
    kind: dfe
    reading: sums
    printed: [alpha_h*N_h/mu_h, 0, 0, 0, alpha_v*N_v/mu_v, 0]
    note: >-
      Assumption 4 of section 2.1 says that the totals vary. The rest of section 5 is judged with constant totals, for
      which eq. (16) is right.
  - id: theorem-2-stable
    where: Theorem 2
    kind: stable
    equilibrium: dfe
    scope: local
    when: [R0_paper < 1, mu_h <= alpha_h, mu_v <= alpha_v]
    note: The paper works in the region of eq. (2), so its inequalities are among the hypotheses.
  - id: theorem-2-unstable
    where: Theorem 2
    kind: unstable
    equilibrium: dfe
    when: [R0_paper > 1, mu_h <= alpha_h, mu_v <= alpha_v]
    note: The paper works in the region of eq. (2), so its inequalities are among the hypotheses.
  - id: eq-18
    where: eq. (18)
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
  - id: eq-19
    where: eq. (19)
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
    where: eq. (20)
    kind: characteristic_polynomial
    states: [S_h, L_h, I_h, R_h, S_v, I_v]
    variable: z
    printed: >-
      (-mu_h - z)*(-(mu_h + gamma) - z)*(-mu_v - z)*((-(mu_h + delta) - z)*(-(eta + mu_h + lambda) - z)*(-mu_v - z)
      + (sigma*b*alpha_h/mu_h)*delta*sigma*c*alpha_v*N_v/(mu_v*N_h))
    note: We expanded the determinant from its printed entries.
  - id: eq-21
    where: eq. (21)
    kind: characteristic_polynomial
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
    where: the signs of the coefficients of eq. (21)
    kind: statement
    when: [R0_paper < 1, mu_h <= alpha_h, mu_v <= alpha_v]
    printed:
      - A + B + C + mu_h + 2*mu_v > 0
      - mu_v*(2*mu_h + mu_v) + (mu_h + 2*mu_v)*(A + B + C) + A*B + A*C + B*C > 0
      - mu_h*mu_v^2 + mu_v*(2*mu_h + mu_v)*(A + B + C) + (mu_h + 2*mu_v)*(A*B + A*C + B*C) - D > 0
      - mu_h*mu_v^2*(A + B + C) + mu_v*(2*mu_h + mu_v)*(A*B + A*C + B*C) + (mu_h + 2*mu_v)*A*B*C - (C + mu_h + mu_v)*D > 0
      - mu_h*mu_v^2*(A*B + A*C + B*C) + mu_v*(2*mu_h + mu_v)*A*B*C - (mu_h*mu_v + C*mu_h + C*mu_v)*D > 0
      - A*B*C*mu_h*mu_v^2 - C*D*mu_h*mu_v > 0
    note: The paper works in the region of eq. (2), so its inequalities are among the hypotheses.
  - id: descartes-stable
    where: the stability inferred from eq. (21)
    kind: stable
    equilibrium: dfe
    when: A*B*C*mu_h*mu_v^2 - C*D*mu_h*mu_v > 0
    note: >-
      The proof infers stability from the positive coefficients of eq. (21). The rule does not exclude complex roots,
      but for this polynomial a positive constant term is enough.
  - id: coefficients-change-sign
    where: the change of sign in eq. (21)
    kind: statement
    when: [R0_paper > 1, mu_h <= alpha_h, mu_v <= alpha_v]
    printed: A*B*C*mu_h*mu_v^2 - C*D*mu_h*mu_v < 0
    note: >-
      We read the change of sign as a negative constant term. The paper works in the region of eq. (2), so its
      inequalities are among the hypotheses.
  - id: descartes-unstable
    where: the instability inferred from eq. (21)
    kind: unstable
    equilibrium: dfe
    when: A*B*C*mu_h*mu_v^2 - C*D*mu_h*mu_v < 0
    note: The proof infers instability from the change of sign in eq. (21), which we read as a negative constant term.
  - id: theorem-3-stable
    where: Theorem 3
    kind: stable
    equilibrium: dfe
    scope: global
    when: [R0_paper < 1, mu_h <= alpha_h, mu_v <= alpha_v]
    note: The paper works in the region of eq. (2), so its inequalities are among the hypotheses.
  - id: theorem-3-unstable
    where: Theorem 3
    kind: unstable
    equilibrium: dfe
    when: [R0_paper > 1, mu_h <= alpha_h, mu_v <= alpha_v]
    note: The paper works in the region of eq. (2), so its inequalities are among the hypotheses.
  - id: eq-22
    where: eq. (22)
    kind: lyapunov
    equilibrium: dfe
    when: [R0_paper < 1, mu_h <= alpha_h, mu_v <= alpha_v]
    printed: V_0
    note: >-
      The sentence after eq. (23) says that this function decreases throughout the region of eq. (2). Correcting eq.
      (13) does not mend this.
  - id: eq-23
    where: eq. (23)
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
    where: Proposition 4
    kind: endemic_count
    relation: ">="
    when: [R0_paper > 1, mu_h <= alpha_h, mu_v <= alpha_v]
    printed: 1
    note: The paper works in the region of eq. (2), so its inequalities are among the hypotheses.
  - id: proposition-4-none
    where: Proposition 4
    kind: endemic_count
    when: [R0_paper <= 1, mu_h <= alpha_h, mu_v <= alpha_v]
    printed: 0
    note: The paper works in the region of eq. (2), so its inequalities are among the hypotheses.
  - id: eq-24
    where: eq. (24)
    kind: endemic
    printed:
      - 0 = alpha_h*N_h - sigma*b*S_h_star*I_v_star/N_h + gamma*R_h_star - mu_h*S_h_star
      - 0 = sigma*b*S_h_star*I_v_star/N_h - (mu_h + delta)*L_h_star
      - 0 = delta*L_h_star - (eta + mu_h + lambda)*I_h_star
      - 0 = lambda*I_h_star - (mu_h + gamma)*R_h_star
      - 0 = alpha_v*N_v - sigma*c*S_v_star*I_h_star/N_h - mu_v*S_v_star
      - 0 = sigma*c*S_v_star*I_h_star/N_h - mu_v*I_v_star
  - id: eq-25
    where: eq. (25)
    kind: endemic
    printed:
      - S_h_star = N_h*(alpha_h*N_h + gamma*R_h_star)/(sigma*b*I_v_star + mu_h*N_h)
      - L_h_star = sigma*b*S_h_star*I_v_star/(N_h*(mu_h + delta))
      - I_h_star = (delta/(eta + mu_h + lambda))*L_h_star
      - R_h_star = (lambda/(mu_h + gamma))*I_h_star
      - S_v_star = alpha_v*N_v*N_h/(sigma*c*I_h_star + mu_v*N_h)
      - I_v_star = sigma*c*S_v_star*I_h_star/(N_h*mu_v)
  - id: eq-26
    where: eq. (26)
    kind: endemic
    printed: I_h_star*(psi_1*I_h_star + psi_2) = 0
  - id: eq-26-linear-factor
    where: the equation after eq. (27)
    kind: endemic
    printed: psi_1*I_h_star + psi_2 = 0
  - id: endemic-unique
    where: the end of the proof of Proposition 4
    kind: endemic_count
    when: [R0_paper > 1, mu_h <= alpha_h, mu_v <= alpha_v]
    printed: 1
    note: The paper works in the region of eq. (2), so its inequalities are among the hypotheses.

  # Section 5.3: stability of the endemic equilibrium
  - id: theorem-5
    where: Theorem 5
    kind: stable
    equilibrium: endemic
    scope: global
    when: [R0_paper > 1, mu_h <= alpha_h, mu_v <= alpha_v]
    note: The paper works in the region of eq. (2), so its inequalities are among the hypotheses.
  - id: eq-28
    where: eq. (28)
    kind: lyapunov
    equilibrium: endemic
    when: [R0_paper > 1, mu_h <= alpha_h, mu_v <= alpha_v]
    printed: V_1
    note: >-
      The proof applies LaSalle's principle to this function in the region of eq. (2), which needs it never to
      increase.
  - id: eq-29-chain-rule
    where: line 1 of eq. (29)
    kind: derivative
    of: V_1
    printed: >-
      (S_h - S_h_star)*S_h_dot + (L_h - L_h_star)*L_h_dot + (I_h - I_h_star)*I_h_dot
      + (R_h - R_h_star)*R_h_dot + (S_v - S_v_star)*S_v_dot + (I_v - I_v_star)*I_v_dot
  - id: eq-29-expansion-starred
    where: line 2 of eq. (29)
    kind: derivative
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
    note: The extracted text has no star on `I_v` in the last term. We supply it, as line 1 requires.

  # Section 6: numbers
  - id: R0-at-1000
    where: the first value in section 6
    kind: statement
    at: mosquitoes-1000
    printed: R0_paper = 0.8092009797722537
    note: The paper speaks of fitted values, but lists only one set, which we put into eq. (13).
  - id: stable-at-1000
    where: the first conclusion of section 6
    kind: stable
    equilibrium: dfe
    scope: local
    at: mosquitoes-1000
    note: >-
      The verdict depends on the units, since the listed rates are used as they stand, some per year and some per day.
  - id: R0-at-10000
    where: the second value in section 6
    kind: statement
    at: mosquitoes-10000
    printed: R0_paper = 2.5589181809201627
    note: The paper speaks of fitted values, but lists only one set, which we put into eq. (13).
  - id: unstable-at-10000
    where: the second conclusion of section 6
    kind: unstable
    equilibrium: dfe
    at: mosquitoes-10000
    note: We read invasion as instability of the disease-free equilibrium.

  # Section 7: conclusions
  - id: section-7-signs
    where: the signs in section 7
    kind: elasticity
    of: R0_paper
    printed: {sigma: "+", N_v: "+", b: "+", c: "+"}
    note: We read less spread as a smaller `R0_paper`.
