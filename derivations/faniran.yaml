format: 1
title: Sensitivity Analysis of an Untreated Liver-Stage Malaria
source:
  authors: T. S. Faniran, A. O. Falade and J. Ogunsanwo
  year: 2020
  venue: Journal of Computer Science & Computational Mathematics 10, 61-68
note: >-
  This transcription is model-labelled, and was made from the paper's extracted text, without the page images. We
  judge the model as the rest of the paper uses it, with the rate `beta_3` of Table 1 where eqs. (7) and (8) print
  `beta_2`. We read the entry for `mu_h` in Table 1 as 0.0000548 per day, and chose the initial values, since the
  paper gives none.

equations:  # eqs. (1) to (8), with beta_3 in the last two
  S_H: Lambda_h - beta_1*beta_2*S_H*I_V - mu_h*S_H
  L_UH: epsilon*beta_1*beta_2*S_H*I_V - (alpha + mu_h)*L_UH
  I_H: alpha*L_UH - (rho_1 + kappa + delta_1 + mu_h)*I_H
  I_P: kappa*I_H - (rho_2 + delta_2 + mu_h)*I_P
  R_H: rho_1*I_H + rho_2*I_P - mu_h*R_H
  S_V: Lambda_v - beta_1*theta*S_V*I_H - mu_v*S_V
  E_V: beta_1*theta*S_V*I_H - (beta_3 + mu_v)*E_V
  I_V: beta_3*E_V - mu_v*I_V

define:
  # Section 2.3, with m_2 as in section 4
  m_1: alpha + mu_h
  m_2: rho_1 + kappa + delta_1 + mu_h
  m_3: rho_2 + delta_2 + mu_h
  R0_paper: sqrt(beta_1^2*beta_2*Lambda_h*theta*beta_3*Lambda_v*alpha*epsilon/(m_1*m_2*mu_h*mu_v^2*(beta_3 + mu_v)))
  # Proof of Theorem 2
  L: >-
    alpha/(m_1*m_2)*L_UH + 1/m_2*I_H + mu_v*R0_paper/(beta_1*theta*Lambda_v)*E_V
    + mu_v*(beta_3 + mu_v)*R0_paper/(beta_1*theta*beta_3*Lambda_v)*I_V
  # Section 3.2
  H_T_star: beta_1*beta_2*I_V_star
  G_T_star: beta_1*theta*I_H_star
  X_1: beta_1*theta*alpha*epsilon*Lambda_v*mu_h + m_1*m_2*mu_h*mu_v
  X_2: (m_1*m_2*mu_h*mu_v)*mu_h*(1 - R0_paper^2)
  # Proof of Theorem 4
  a: beta_1*theta*S_V_star/m_2
  b: beta_1*beta_2*S_H_star/mu_v
  V: >-
    (S_H - S_H_star - S_H_star*ln(S_H/S_H_star)) + (L_UH - L_UH_star - L_UH_star*ln(L_UH/L_UH_star))
    + a*(I_H - I_H_star - I_H_star*ln(I_H/I_H_star)) + (S_V - S_V_star - S_V_star*ln(S_V/S_V_star))
    + (E_V - E_V_star - E_V_star*ln(E_V/E_V_star)) + b*(I_V - I_V_star - I_V_star*ln(I_V/I_V_star))
  # The primed states in the first line for V', from the main equations
  S_H_prime: Lambda_h - beta_1*beta_2*S_H*I_V - mu_h*S_H
  L_UH_prime: epsilon*beta_1*beta_2*S_H*I_V - (alpha + mu_h)*L_UH
  I_H_prime: alpha*L_UH - (rho_1 + kappa + delta_1 + mu_h)*I_H
  S_V_prime: Lambda_v - beta_1*theta*S_V*I_H - mu_v*S_V
  E_V_prime: beta_1*theta*S_V*I_H - (beta_3 + mu_v)*E_V
  I_V_prime: beta_3*E_V - mu_v*I_V

assume:  # a fraction and two probabilities
  - epsilon <= 1
  - beta_2 <= 1
  - theta <= 1

values:
  table-1:
    mu_h: 0.0000548
    epsilon: 0.5
    Lambda_h: 0.00011
    beta_1: 0.00008
    beta_2: 0.3
    rho_1: 0.0022
    rho_2: 0.0022
    delta_1: 0.333
    delta_2: 0.333
    kappa: 0.05
    Lambda_v: 0.071
    mu_v: 0.00004
    theta: 0.0083
    beta_3: 1/18
    alpha: 1/17

initial:
  S_H: 1.8
  L_UH: 0.05
  I_H: 0.05
  I_P: 0.05
  R_H: 0.05
  S_V: 1500
  E_V: 50
  I_V: 50

describe:
  S_H: susceptible humans
  L_UH: humans with an untreated infection of the liver
  I_H: infectious humans
  I_P: humans in hospital
  R_H: recovered humans
  S_V: susceptible mosquitoes
  E_V: mosquitoes that are infected but not yet infectious
  I_V: infectious mosquitoes
  mu_h: background death rate of humans
  epsilon: share of new human infections that go untreated in the liver stage
  Lambda_h: inflow of susceptible humans
  beta_1: bites per mosquito per day
  beta_2: probability of infection per bite, in the human incidence
  rho_1: rate at which infectious humans recover
  rho_2: rate at which humans in hospital recover
  delta_1: extra death rate of infectious humans
  delta_2: extra death rate of humans in hospital
  kappa: rate at which infectious humans enter hospital
  Lambda_v: inflow of susceptible mosquitoes
  mu_v: death rate of mosquitoes
  theta: probability of infection per bite, in the mosquito incidence
  beta_3: rate at which exposed mosquitoes become infectious
  alpha: rate at which humans pass from the liver stage to being infectious

latex:
  epsilon: '\varepsilon'
  R0_paper: 'R_0'
  H_T_star: 'H_T^{*}'
  G_T_star: 'G_T^{*}'
  S_H_prime: 'S_H^{\prime}'
  L_UH_prime: 'L_{UH}^{\prime}'
  I_H_prime: 'I_H^{\prime}'
  S_V_prime: 'S_V^{\prime}'
  E_V_prime: 'E_V^{\prime}'
  I_V_prime: 'I_V^{\prime}'

unchecked:
  - The integrating factor in the proof of Theorem 1, which is a formula in time.
  - >-
    The sets on which the derivatives of `L` and `V` vanish, and the use of LaSalle's principle, in the proofs of
    Theorems 2 and 4.
  - >-
    Whether the equations express the assumptions of section 2.1, such as (e), that people treated in the liver stage
    recover.
  - The sources, units and descriptions of the values in Table 1.
  - The ranking of the parameters in section 5, and the diagram to which it refers.
  - What section 6 says of the number of infectious people, and of two parameters that the model does not have.

claims:
  # Section 2: the model
  - id: eq-7
    where: eq. (7)
    kind: derivative
    of: E_V
    printed: beta_1*theta*S_V*I_H - (beta_2 + mu_v)*E_V
    note: >-
      Table 1, the reproduction number and the endemic equilibrium all have `beta_3` for this rate, and we compare
      with that.

  - id: eq-8
    where: eq. (8)
    kind: derivative
    of: I_V
    printed: beta_2*E_V - mu_v*I_V

  - id: theorem-1
    where: Theorem 1
    kind: invariant
    printed: [S_H > 0, L_UH > 0, I_H > 0, I_P > 0, R_H > 0, S_V > 0, E_V > 0, I_V > 0]
    note: The initial values are positive, as they are stated after eq. (8).

  - id: theorem-1-line-1
    where: line 1 of the proof of Theorem 1
    kind: derivative
    of: S_H
    relation: ">="
    printed: -beta_1*beta_2*S_H*I_V - mu_h*S_H
    note: We moved the two terms to the right side.

  - id: eq-9
    where: eq. (9)
    kind: derivative
    of: S_H
    printed: Lambda_h - beta_1*beta_2*S_H*I_V - mu_h*S_H

  - id: eq-10
    where: eq. (10)
    kind: derivative
    of: L_UH
    printed: epsilon*beta_1*beta_2*S_H*I_V - (alpha + mu_h)*L_UH

  - id: eq-11
    where: eq. (11)
    kind: derivative
    of: I_H
    printed: alpha*L_UH - (rho_1 + kappa + delta_1 + mu_h)*I_H

  - id: eq-12
    where: eq. (12)
    kind: derivative
    of: S_V
    printed: Lambda_v - beta_1*theta*S_V - mu_v*S_V

  - id: eq-13
    where: eq. (13)
    kind: derivative
    of: E_V
    printed: beta_1*theta*S_V*I_H - (beta_2 + mu_v)*E_V

  - id: eq-14
    where: eq. (14)
    kind: derivative
    of: I_V
    printed: beta_2*E_V - mu_v*I_V

  # Section 2.3: the reproduction number
  - id: vector-F
    where: the new infections of section 2.3
    kind: new_infections
    printed:
      L_UH: epsilon*beta_1*beta_2*S_H*I_V
      I_H: 0
      E_V: beta_1*theta*S_V*I_H
      I_V: 0

  - id: vector-G
    where: the transfers of section 2.3
    kind: transfers
    printed:
      L_UH: m_1*L_UH
      I_H: -alpha*L_UH + m_2*I_H
      E_V: (beta_3 + mu_v)*E_V
      I_V: -beta_3*E_V + mu_v*I_V

  - id: matrix-S
    where: the next-generation matrix of section 2.3
    kind: next_generation
    states: [L_UH, I_H, E_V, I_V]
    printed:
      - [0, 0, 0, 0]
      - [0, 0, beta_1*theta*Lambda_v/(mu_v*(beta_3 + mu_v)), beta_1*theta*Lambda_v*beta_3/(mu_v^2*(beta_3 + mu_v))]
      - [0, 0, 0, 0]
      - [epsilon*beta_1*beta_2*Lambda_h/(mu_h*m_1), epsilon*beta_1*beta_2*Lambda_h*alpha/(mu_h*m_1*m_2), 0, 0]

  - id: r0-formula
    where: section 2.3
    kind: R0
    printed: R0_paper

  - id: m2-definition
    where: the definitions of section 2.3
    kind: statement
    printed:
      - m_2 = rho_1
      - rho_1 = kappa + delta_1 + mu_h
    note: Everywhere else we take `m_2` as section 4 defines it.
    doubt: >-
      The definition of `m_2` shows a second equals sign where section 4 has a plus sign, which the extraction may
      have misread.

  # Section 3.1: the disease-free equilibrium
  - id: theorem-2-stable
    where: Theorem 2
    kind: stable
    equilibrium: dfe
    scope: global
    when: R0_paper < 1
    region:
      - S_H <= Lambda_h/mu_h
      - S_V <= Lambda_v/mu_v
    note: >-
      The paper does not define its region. We take the bounds on `S_H` and `S_V` that the proof of Theorem 2 uses.

  - id: theorem-2-unstable
    where: Theorem 2
    kind: unstable
    equilibrium: dfe
    when: R0_paper > 1

  - id: L-dot-line-1
    where: line 1 of the proof of Theorem 2
    kind: derivative
    of: L
    printed: >-
      alpha/(m_1*m_2)*(epsilon*beta_1*beta_2*S_H*I_V - m_1*L_UH) + 1/m_2*(alpha*L_UH - m_2*I_H)
      + mu_v*R0_paper/(beta_1*theta*Lambda_v)*(beta_1*theta*S_V*I_H - (beta_3 + mu_v)*E_V) + mu_v*(beta_3
      + mu_v)*R0_paper/(beta_1*theta*beta_3*Lambda_v)*(beta_3*E_V - mu_v*I_V)

  - id: L-dot-line-2
    where: line 2 of the proof of Theorem 2
    kind: derivative
    of: L
    undeclared: [rho, r_1, r_2, C_H, R_c, omega_v, eta]
    printed: >-
      beta_1*alpha*epsilon*rho*S_H*I_V/(r_1*r_2) - C_H - mu_v*R_c*S_V*C_H/omega_v - mu_v^2*(beta_2
      + mu_v)*R_c*I_V/(alpha*eta*beta_2*omega_v)
    note: Line 3 follows from line 1 without this line.

  - id: L-dot-line-3
    where: line 3 of the proof of Theorem 2
    kind: derivative
    of: L
    printed: >-
      (alpha*epsilon*beta_1*beta_2*S_H/(m_1*m_2) - mu_v^2*(beta_3 + mu_v)*R0_paper/(beta_1*theta*beta_3*Lambda_v))*I_V
      + (mu_v*R0_paper*S_V/Lambda_v - 1)*I_H

  - id: L-dot-line-4-reread
    where: line 4 of the proof of Theorem 2
    kind: derivative
    of: L
    relation: "<="
    region:
      - S_H <= Lambda_h/mu_h
      - S_V <= Lambda_v/mu_v
    printed: >-
      (sqrt(alpha*epsilon*beta_2*Lambda_h*mu_v^2*(beta_3 + mu_v)/(m_1*m_2*theta*beta_3*Lambda_v))*I_V + I_H)*(R0_paper
      - 1)
    note: >-
      We read the lower-case letter under the root as `Lambda_h`. The proof uses this bound only for `R0_paper <= 1`.

  - id: lyapunov-L
    where: the function in the proof of Theorem 2
    kind: lyapunov
    equilibrium: dfe
    when: R0_paper <= 1
    region:
      - S_H <= Lambda_h/mu_h
      - S_V <= Lambda_v/mu_v
    printed: L
    note: >-
      The paper does not define its region. We take the bounds on `S_H` and `S_V` that the proof of Theorem 2 uses.

  - id: theorem-2-with-threshold
    where: the end of the proof of Theorem 2
    kind: stable
    equilibrium: dfe
    scope: global
    when: R0_paper <= 1
    region:
      - S_H <= Lambda_h/mu_h
      - S_V <= Lambda_v/mu_v
    note: This sentence includes `R0_paper = 1`, which the theorem leaves out.

  # Section 3.2: the endemic equilibrium
  - id: endemic-point
    where: the endemic equilibrium of section 3.2
    kind: endemic
    printed:
      - S_H_star = Lambda_h/(H_T_star + mu_h)
      - L_UH_star = epsilon*H_T_star*Lambda_h/(m_1*(H_T_star + mu_h))
      - I_H_star = alpha*epsilon*H_T_star*Lambda_h/(m_1*m_2*(H_T_star + mu_h))
      - S_V_star = Lambda_v/(G_T_star + mu_v)
      - E_V_star = G_T_star*Lambda_v/((beta_3 + mu_v)*(G_T_star + mu_v))
      - I_V_star = beta_3*G_T_star*Lambda_v/(mu_v*(beta_3 + mu_v)*(G_T_star + mu_v))

  - id: eq-15
    where: eq. (15)
    kind: endemic
    printed: X_1*H_T_star + X_2 = 0

  - id: root
    where: the root of eq. (15)
    kind: endemic
    printed: H_T_star = -X_2/X_1

  - id: X2-sign-below
    where: the signs after eq. (15)
    kind: statement
    when: R0_paper <= 1
    printed: X_2 >= 0

  - id: root-sign-below
    where: the signs after eq. (15)
    kind: statement
    when: R0_paper <= 1
    printed: -X_2/X_1 <= 0

  - id: X2-sign-above
    where: the signs after eq. (15)
    kind: statement
    when: R0_paper > 1
    printed: X_2 < 0

  - id: root-sign-above
    where: the signs after eq. (15)
    kind: statement
    when: R0_paper > 1
    printed: -X_2/X_1 > 0

  - id: theorem-3-unique
    where: Theorem 3
    kind: endemic_count
    when: R0_paper > 1
    printed: 1

  - id: theorem-3-none
    where: Theorem 3
    kind: endemic_count
    when: R0_paper <= 1
    printed: 0

  - id: theorem-4
    where: Theorem 4
    kind: stable
    equilibrium: endemic
    scope: global
    when: R0_paper > 1
    set: {epsilon: 1}
    note: The sentence before the theorem limits it, and its proof, to `epsilon = 1`.

  - id: eq-16
    where: eq. (16)
    kind: endemic
    set: {epsilon: 1}
    printed: Lambda_h = beta_1*beta_2*S_H_star*I_V_star + mu_h*S_H_star

  - id: eq-17
    where: eq. (17)
    kind: endemic
    set: {epsilon: 1}
    printed: beta_1*beta_2*S_H_star*I_V_star = m_1*L_UH_star

  - id: eq-18
    where: eq. (18)
    kind: endemic
    set: {epsilon: 1}
    printed: alpha*L_UH_star = m_2*I_H_star
    note: The extracted text has this number further down; we give it to the one unnumbered line of the group.

  - id: eq-19
    where: eq. (19)
    kind: endemic
    set: {epsilon: 1}
    printed: Lambda_v = beta_1*theta*S_V_star*I_H_star + mu_v*S_V_star

  - id: eq-20
    where: eq. (20)
    kind: endemic
    set: {epsilon: 1}
    printed: beta_1*theta*S_V_star*I_H_star = m_3*E_V_star
    note: >-
      We take `m_3` as section 2.3 defines it. In the later lines we take it as this equation needs it, so that the
      slip counts once.

  - id: eq-21
    where: eq. (21)
    kind: endemic
    set: {epsilon: 1}
    printed: beta_3*E_V_star = mu_v*I_V_star

  - id: V-dot-line-1
    where: line 1 of the proof of Theorem 4
    kind: derivative
    of: V
    set: {epsilon: 1}
    printed: >-
      (1 - S_H_star/S_H)*S_H_prime + (1 - L_UH_star/L_UH)*L_UH_prime + a*(1 - I_H_star/I_H)*I_H_prime + (1
      - S_V_star/S_V)*S_V_prime + (1 - E_V_star/E_V)*E_V_prime + b*(1 - I_V_star/I_V)*I_V_prime

  - id: V-dot-line-2
    where: line 2 of the proof of Theorem 4
    kind: derivative
    of: V
    set: {epsilon: 1, m_3: beta_3 + mu_v}
    printed: >-
      (1 - S_H_star/S_H)*(Lambda_h - beta_1*beta_2*S_H*I_V - mu_h*S_H) + (1 - L_UH_star/L_UH)*(beta_1*beta_2*S_H*I_V
      - m_1*L_UH) + a*(1 - I_H_star/I_H)*(alpha*L_UH - m_2*I_H) + (1 - S_V_star/S_V)*(Lambda_v - beta_1*theta*S_H*I_V
      - mu_v*S_V) + (1 - E_V_star/E_V)*(beta_1*theta*S_V*I_H - m_3*E_V) + b*(1 - I_V_star/I_V)*(beta_3*E_V - mu_v*I_V)
    note: Here `m_3` stands for `beta_3 + mu_v`, as eq. (20) needs.

  - id: V-dot-line-3
    where: line 3 of the proof of Theorem 4
    kind: derivative
    of: V
    set: {epsilon: 1, m_3: beta_3 + mu_v}
    printed: >-
      (1 - S_H_star/S_H)*(beta_1*beta_2*S_H_star*I_V_star + mu_h*S_H_star - beta_1*beta_2*S_H*I_V - mu_h*S_H) + (1
      - L_UH_star/L_UH)*(beta_1*beta_2*S_H*I_V - m_1*L_UH) + a*(1 - I_H_star/I_H)*(alpha*L_UH - m_2*I_H) + (1
      - S_V_star/S_V)*(Lambda_v - beta_1*theta*S_H*I_V - mu_v*S_V) + (1 - E_V_star/E_V)*(beta_1*theta*S_V*I_H
      - m_3*E_V) + b*(1 - I_V_star/I_V)*(beta_3*E_V - mu_v*I_V)
    note: Here `m_3` stands for `beta_3 + mu_v`, as eq. (20) needs.

  - id: V-dot-line-4
    where: line 4 of the proof of Theorem 4
    kind: derivative
    of: V
    set: {epsilon: 1, m_3: beta_3 + mu_v}
    printed: >-
      beta_1*beta_2*S_H_star*I_V_star + m_1*L_UH_star + m_3*E_V_star + a*m_2*I_H_star + b*mu_v*I_V_star
      - beta_1*beta_2*S_H_star^2*I_V_star/S_H - beta_1*beta_2*I_V*S_H*L_UH_star/L_UH
      - beta_1*theta*S_V_star^2*I_H_star/S_V - a*alpha*L_UH*I_H_star/I_H - beta_1*theta*S_V*I_H*E_V_star/E_V
      - b*beta_3*E_V*I_V_star/I_V + 2*mu_h*S_H_star - mu_h*S_H_star^2/S_H - mu_h*S_H - mu_v*S_V_star^2/S_V - mu_v*S_V
      + 2*mu_v*S_V_star + beta_1*theta*S_V_star*I_H_star
    note: >-
      The text says that it leaves some terms out, and the rest of the proof takes the line for the whole derivative.
      Here `m_3` stands for `beta_3 + mu_v`, as eq. (20) needs.

  - id: eq-22
    where: eq. (22)
    kind: endemic
    set: {epsilon: 1}
    printed: a*alpha = beta_1*theta*I_H_star*S_V_star/L_UH_star

  - id: eq-23
    where: eq. (23)
    kind: endemic
    set: {epsilon: 1}
    printed: b*beta_3 = beta_1*beta_2*S_H_star*I_V_star/E_V_star

  - id: V-dot-line-5
    where: line 5 of the proof of Theorem 4
    kind: derivative
    of: V
    set: {epsilon: 1, m_3: beta_3 + mu_v}
    undeclared: [E_H, E_H_star]
    printed: >-
      mu_h*S_H_star*(2 - S_H_star/S_H - S_H/S_H_star) + 3*beta_1*beta_2*S_H_star*I_V_star
      - beta_1*beta_2*S_H_star^2*I_V_star/S_H - beta_1*beta_2*S_H*I_V*L_UH_star/L_UH
      - beta_1*theta*S_V_star*L_UH*I_H_star^2/(I_H*L_UH_star) + mu_v*S_V_star*(2 - S_V_star/S_V - S_V/S_V_star)
      + 3*beta_1*theta*S_V_star*I_H_star - beta_1*theta*S_V_star^2*I_H_star/S_V - beta_1*theta*I_H*S_V*E_V_star/E_V
      - beta_1*beta_2*I_V_star^2*E_V*S_H_star/(E_V_star*I_V)*(3 - S_H_star/S_H
      - S_H*E_H_star*I_H/(S_H_star*E_H*I_H_star) - E_H*I_H_star/(E_H_star*I_H))
    note: >-
      The last bracket stands on a row of its own, and line 6 does not use it. We read it as a factor of the last
      term.

  - id: V-dot-line-6
    where: line 6 of the proof of Theorem 4
    kind: derivative
    of: V
    set: {epsilon: 1, m_3: beta_3 + mu_v}
    printed: >-
      mu_h*S_H_star*(2 - S_H_star/S_H - S_H/S_H_star) + mu_v*S_V_star*(2 - S_V_star/S_V - S_V/S_V_star)
      + beta_1*beta_2*I_V_star*S_H_star*(3 - S_H_star/S_H - S_H*I_V*L_UH_star/(S_H_star*I_V_star*L_UH)
      - theta*S_V_star*L_UH*I_H_star^2/(L_UH_star*I_H*beta_2*I_V_star*S_H_star)) + beta_1*theta*S_V_star*I_H_star*(3
      - S_V_star/S_V - I_H*S_V*E_V_star/(S_V_star*I_H_star*E_V)
      - beta_2*I_V_star^2*E_V*S_H_star/(E_V_star*I_V*theta*S_V_star*I_H_star))
    note: >-
      The extracted text has no star on `I_V` in one denominator, nor on `S_V` in another. We supply both, as line 5
      requires.

  - id: means-bracket-1
    where: the last step of the proof of Theorem 4
    kind: statement
    set: {epsilon: 1}
    printed: 2 - S_H_star/S_H - S_H/S_H_star <= 0
    note: The proof applies the inequality to each of the four brackets of line 6.

  - id: means-bracket-2
    where: the last step of the proof of Theorem 4
    kind: statement
    set: {epsilon: 1}
    printed: 2 - S_V_star/S_V - S_V/S_V_star <= 0

  - id: means-bracket-3
    where: the last step of the proof of Theorem 4
    kind: statement
    set: {epsilon: 1}
    printed: >-
      3 - S_H_star/S_H - S_H*I_V*L_UH_star/(S_H_star*I_V_star*L_UH)
      - theta*S_V_star*L_UH*I_H_star^2/(L_UH_star*I_H*beta_2*I_V_star*S_H_star) <= 0
    note: >-
      This is the third bracket of line 6, with the star that we supply there. The inequality needs its three ratios
      to have the product 1.

  - id: means-bracket-4
    where: the last step of the proof of Theorem 4
    kind: statement
    set: {epsilon: 1}
    printed: >-
      3 - S_V_star/S_V - I_H*S_V*E_V_star/(S_V_star*I_H_star*E_V)
      - beta_2*I_V_star^2*E_V*S_H_star/(E_V_star*I_V*theta*S_V_star*I_H_star) <= 0
    note: >-
      This is the fourth bracket of line 6, with the star that we supply there. The inequality needs its three ratios
      to have the product 1.

  - id: lyapunov-V
    where: the function in the proof of Theorem 4
    kind: lyapunov
    equilibrium: endemic
    when: R0_paper > 1
    set: {epsilon: 1}
    region:
      - S_H <= Lambda_h/mu_h
      - S_V <= Lambda_v/mu_v
    printed: V
    note: >-
      The paper does not define its region. We take the bounds on `S_H` and `S_V` that the proof of Theorem 2 uses.

  # Sections 4 to 6: sensitivity and conclusions
  - id: index-example
    where: the example of section 4
    kind: elasticity
    of: R0_paper
    at: table-1
    printed:
      beta_1: 1.00000

  - id: table-2
    where: Table 2
    kind: elasticity
    of: R0_paper
    at: table-1
    printed:
      beta_1: +1.00000
      beta_2: +0.50000
      theta: +0.50000
      epsilon: +0.50000
      alpha: -0.00046
      rho_1: -0.00285
      delta_1: -0.43218
      kappa: -0.06489
      Lambda_v: +0.50000
      mu_v: -1.00035
      beta_3: 0.00035
      Lambda_h: 0.50000
    note: >-
      We read the label `alpha_1` as `alpha`, as in the list above the table. Section 6 gives its effect the positive
      sign.

  - id: section-5-signs
    where: the signs in section 5
    kind: elasticity
    of: R0_paper
    at: table-1
    printed:
      {beta_1: "+", beta_2: "+", theta: "+", epsilon: "+", Lambda_h: "+", Lambda_v: "+",
       mu_v: "-", delta_1: "-", kappa: "-", rho_1: "-"}
    note: The text has `mu_h` for a rate of the mosquitoes with the most negative index. By Table 2 that is `mu_v`.

  - id: section-6-signs
    where: the signs in section 6
    kind: elasticity
    of: R0_paper
    printed: {beta_1: "+", beta_2: "+", theta: "+", epsilon: "+", alpha: "+"}

  - id: dfe-locally-stable
    where: section 6
    kind: stable
    equilibrium: dfe
    scope: local
    when: R0_paper < 1

  - id: endemic-locally-stable
    where: section 6
    kind: stable
    equilibrium: endemic
    scope: local
    when: R0_paper > 1
