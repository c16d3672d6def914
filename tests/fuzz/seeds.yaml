# Where each fuzzer starts, and the words that it splices in.
plain:
  - Lambda - beta*S*I/N - (gamma + mu)*I
  - βSI − μ₁S(t) + 3 × 10⁻³ [a + b]{S_{h}^* - 32%}
  - sqrt(a^2 + Max(b, 1/3))/exp(-mu*log(2, 10)) - Abs(Min(a, -2))**0.5
  - 0 < a ≤ √2 b^-1 != 4.74e-5
  - exp(2*log(3))^(1/7) + log(1 - sqrt(2)/2)*cbrt(9)^999
  - pow(0, a) + Rational(1, 2)/(a - a) + 1,200
  - (Abs(1 - sqrt(2)) - Max(sqrt(3), exp(1)))^(a/2)
plain-words: >-
  sqrt( exp( log( Abs( Max( Min( cbrt( pow( log10( sin( (t) ^ ** ^999 ^(1/999) ^-1 e999 e-999 (a-a) (0) (-1) (1-sqrt(2))
  exp(1) log(2) sqrt(2) exp(999) <= == β μ ₁ ₕ ⁻ ² √ × − ½ % ^* _{h} ′ 𝛽 ϵ
latex:
  - '\frac{\beta\Lambda}{\mu(\gamma+\mu)}'
  - '\beta {S}_{h} I_v - \mu E_h + S_h^* - \mathcal{R}_0^2'
  - '\sqrt[3]{\left(a^{2} b\right)} \cdot e^{-\mu\tau} \leq \max\{a, b\} &'
  - '\tilde{S}_h(t) + \bar\beta_{1} \times 4.74 \times 10^{-5}\, \left| a \right| \ln 2'
  - '\begin{pmatrix} 0 & \beta \\ -\nu & \dfrac12 \end{pmatrix}'
  - '\mathrm{exp}\bigl[ \varepsilon_{\text{hv}} \bigr] = 32\% \quad \frac{dS}{dt}'
latex-words: >-
  \frac \sqrt \left( \right) \left| \right| \left. \mathcal \mathrm \text \operatorname \tilde \bar \hat \dot \beta \mu \exp
  \ln \log \max \min \cdot \times \le \ne \approx \, \\ \{ \} {} ^{ _{ ^* ^{**} \ast \prime \over \begin{aligned}
  \end{aligned} \label{ \nonumber \big (t) ^{999} β ₁ ² −
file:
  - |
    equations:
      dS/dt: Λ − βSI − μ S
      I': f*S - (g + mu)*I
    define: {f: beta*I, N: S + I}
    assume: [g < 1]
    values:
      a: &a {Lambda: 1/17, beta: 32%, g: 0.1 per day, mu: 0.02/year}
      b: {<<: *a, g: 2*mu}
    initial: {S(0): 9, I: 1}
    ranges: {g: [0.1, 0.5]}
    time_unit: day
  - |
    equations: {I: b*I*(1 - I) - g*I}
    claims:
      - {id: 1, kind: R0, printed: b/g, set: {b: 0}, when: [R0 < 1], undeclared: [z]}
      - {id: 2, kind: F, states: [I], printed: [[b]], symbols: [w]}
      - {id: 3, kind: characteristic_polynomial, printed: x + g - b}
      - {id: 4, kind: elasticity, of: R0, printed: {b: +1.0, g: - 1.0}}
      - id: 5
        kind: derivative
        of: I
        relation: >=
        printed: [b - g]*I
        region: I <= 1
  - |
    format: 1
    title: "A"
    source: {authors: [B, C], year: 2020}
    equations: {S: -b*S*I, I: b*S*I - g*I}
    infected: [I]
    new_infections: {I: b*S*I}
    dfe: {S: N}
    readings: {r: {equations: {S: null}, define: {S: 1 - I}}}
    describe: {b: contact}
    latex: {b: '\beta'}
    claims:
    - {id: a, kind: dfe, printed: [N, 0], reading: r}
    - {id: b, kind: V, negated: true, printed: '$\begin{pmatrix} g \end{pmatrix}$'}
  - |
    Table 1;;
    name;value;unit
    β;0,25;per day
    mu;1.200,5;1/year
  - |
    No,Parameter,"Value (per day)",Range
    1,beta,"1,200",0.1-0.5
    2,$\mu$,=1/17,
file-words: >-
  equations: define: values: initial: ranges: claims: readings: assume: infected: dfe: set: at: when: printed: kind: states:
  variable: of: reading: endemic statement hurwitz stable null ~ [] {} <<: &a *a !!str --- ? | > “ ” t.csv file: column:
  _star _dfe R0 /dt (t) /year days ^999 1e999 sqrt( exp( log( β ₁ − $
