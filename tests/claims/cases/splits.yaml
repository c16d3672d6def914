# Ways of writing a model that could mislead the choice of infected states, of new infections, or of the DFE.
expanded-control:
  model:
    equations: {S: A - b*S*I + u*b*S*I - m*S, I: b*S*I - u*b*S*I - g*I}
  right:
    - {kind: R0, printed: (1 - u)*b*A/(m*g)}
  wrong:
    - {kind: R0, printed: b*A/(m*g)}
expanded-fraction:
  model:
    equations:
      S: A - b*S*(I + e*J) - m*S
      E: b*S*(I + e*J) - s*E - m*E
      I: p*s*E - g*I
      J: s*E - p*s*E - h*J
  right:
    - {kind: R0, printed: b*A*s*(p/g + e*(1 - p)/h)/(m*(s + m))}
    - {kind: stable, equilibrium: dfe, scope: global, when: R0 < 1}
  wrong:
    - {kind: R0, printed: b*A*s*(p/g + e/h)/(m*(s + m))}
    - {kind: R0, printed: b*A*s*p/(g*m*(s + m))}
contact-tracing:
  model:
    equations:
      S: A - (b*c + c*q*(1 - b))*S*I - m*S + l*Sq
      Sq: (1 - b)*c*q*S*I - (l + m)*Sq
      E: b*c*(1 - q)*S*I - (s + m)*E
      Eq: b*c*q*S*I - (dq + m)*Eq
      I: s*E - g*I
      H: dq*Eq - h*H
  right:
    - {kind: R0, printed: b*c*(1 - q)*s*A/(m*(s + m)*g)}
    - {kind: stable, equilibrium: dfe, when: R0 < 1}
  wrong:
    - {kind: R0, printed: b*c*s*A/(m*(s + m)*g)}
treatment-by-contact:
  model:
    equations: {S: A - b*S*I - m*S, I: b*S*I - g*I - k*I*D, R: k*I*D - m*R, D: B - n*D}
  right:
    - {kind: R0, printed: b*A/(m*(g + k*B/n))}
  wrong:
    - {kind: R0, printed: b*A/(m*g)}
    - {kind: R0, printed: (b*A/m - k*B/n)/g}
quitting-by-contact:
  model:
    equations: {S: A - b*S*I - m*S, I: b*S*I - k*S*I - g*I, Q: k*S*I - m*Q}
    values: {strict: {A: 1, m: 1, b: 1, k: 2, g: 1}}
  right:
    - {kind: R0, printed: b*A/(m*g + k*A)}
    - {kind: stable, equilibrium: dfe, at: strict}
  wrong:
    - {kind: statement, printed: b >= k}
loss-of-virus-by-absorption:
  model:
    equations: {T: s - d*T - b*T*V, I: b*T*V - a*I, V: p*I - c*V - b*T*V}
  right:
    - {kind: R0, printed: p*b*s/(a*(c*d + b*s))}
    - {kind: endemic_count, when: R0 > 1, printed: 1}
  wrong:
    - {kind: R0, printed: p*b*s/(a*c*d)}
proliferating-infected-cells:
  model:
    equations:
      T: s + r*T*(1 - (T + I)/K) - d*T - b*T*I
      I: b*T*I + r*I*(1 - (T + I)/K) - a*I
  right:
    - {kind: dfe, printed: [K*(r - d + sqrt((r - d)^2 + 4*r*s/K))/(2*r), 0]}
    - {kind: stable, equilibrium: dfe, when: b*T_dfe + r*(1 - T_dfe/K) < a}
  wrong:
    - {kind: dfe, printed: [K*(r - d - sqrt((r - d)^2 + 4*r*s/K))/(2*r), 0]}
    - {kind: R0, printed: b*T_dfe/a}
  never_flagged:
    - {kind: R0, printed: (b*T_dfe + r*(1 - T_dfe/K))/a}
treated-who-are-reinfected:
  model:
    equations:
      S: A - b*S*I/N - m*S
      E: b*S*I/N + c*T*I/N + p*r2*I - (m + v + r1)*E
      I: v*E - (m + r2)*I
      T: r1*E + (1 - p)*r2*I - c*T*I/N - m*T
    define: {N: S + E + I + T}
    assume: [p <= 1]
  right:
    - {kind: R0, printed: b*v/((m + v + r1)*(m + r2) - v*p*r2)}
    - {kind: R0, printed: (b + p*r2)*v/((m + v + r1)*(m + r2))}
    - {kind: new_infections, printed: {E: (b*S + c*T)*I/N, I: 0}}
    - {kind: stable, equilibrium: dfe, scope: global, when: [R0 < 1, c <= b]}
  wrong:
    - {kind: R0, printed: b*v/((m + v + r1)*(m + r2))}
    - {kind: stable, equilibrium: dfe, scope: global, when: R0 < 1}
two-sexes:
  model:
    equations:
      Sm: Am - bf*Sm*If/(Sf + If) - m*Sm + gm*Im
      Im: bf*Sm*If/(Sf + If) - (m + gm)*Im
      Sf: Af - bm*Sf*Im/(Sm + Im) - m*Sf + gf*If
      If: bm*Sf*Im/(Sm + Im) - (m + gf)*If
  right:
    - {kind: R0, printed: sqrt(bf*bm/((m + gm)*(m + gf)))}
    - {kind: next_generation, printed: [[0, bf*Am/(Af*(m + gf))], [bm*Af/(Am*(m + gm)), 0]]}
    - {kind: stable, equilibrium: endemic, scope: global, when: R0 > 1}
  wrong:
    - {kind: next_generation, printed: [[0, bf/(m + gf)], [bm/(m + gm), 0]]}
ebola-with-burials:
  model:
    equations:
      S: -S*(bi*I + bh*H + bd*D)/N
      E: S*(bi*I + bh*H + bd*D)/N - s*E
      I: s*E - (h + g)*I
      H: h*I - k*H
      D: f*g*I + f*k*H - r*D
      R: (1 - f)*(g*I + k*H) + r*D
  right:
    - {kind: R0, printed: bi/(h + g) + bh*h/(k*(h + g)) + f*bd/r}
  wrong:
    - {kind: R0, printed: bi/(h + g) + bh/k + f*bd/r}
closed-with-vaccination:
  model:
    equations: {S: w*V - v*S - b*S*I/N + g*I, V: v*S - w*V, I: b*S*I/N - g*I}
  right:
    - {kind: R0, printed: b*w/(g*(v + w))}
    - {kind: dfe, printed: [w*N/(v + w), v*N/(v + w), 0]}
  wrong:
    - {kind: R0, printed: b/g}
    - {kind: dfe, printed: [N, 0, 0]}
closed-host-and-vector:
  model:
    equations:
      S: -a*b*S*Y/H + r*I
      I: a*b*S*Y/H - r*I
      X: g*Y - a*c*X*I/H
      Y: a*c*X*I/H - g*Y
    dfe: {S: H, X: M}
  right:
    - {kind: R0, printed: a^2*b*c*M/(H*r*g)}
    - {kind: stable, equilibrium: dfe, scope: global, when: R0 <= 1}
    - {kind: endemic_count, when: R0 > 1, printed: 1}
  wrong:
    - {kind: R0, printed: a^2*b*c/(r*g)}
constant-total-as-a-parameter:
  model:
    equations: {S: m*N - b*S*I/N - m*S, I: b*S*I/N - (g + m)*I, R: g*I - m*R}
  right:
    - {kind: endemic, printed: [S_star + I_star + R_star = N, I_star = m*N*(R0 - 1)/b]}
    - {kind: derivative, of: S + I + R, region: S + I + R = N, printed: 0}
  wrong:
    - {kind: derivative, of: S + I + R, printed: 0}
infected-births:
  model:
    equations:
      S: r*(S + (1 - p)*I)*(1 - (S + I)/K) - b*S*I - m*S
      I: p*r*I*(1 - (S + I)/K) + b*S*I - (m + d)*I
    assume: [p <= 1]
  right:
    - {kind: R0, printed: (p*m + b*K*(1 - m/r))/(m + d)}
  wrong:
    - {kind: R0, printed: b*K*(1 - m/r)/(m + d)}
vector-with-vertical-transmission:
  model:
    equations:
      S: A - b*S*Y - m*S
      I: b*S*Y - g*I
      X: B - q*n*Y - c*X*I - n*X
      Y: q*n*Y + c*X*I - n*Y
    assume: [q < 1]
    define: {Rv: b*c*A*B/(m*g*n^2)}
  right:
    - {kind: R0, printed: q/2 + sqrt(q^2 + 4*Rv)/2}
    - {kind: R0, printed: sqrt(Rv/(1 - q))}
    - {kind: R0, printed: Rv/(1 - q)}
    - {kind: R0, printed: q + Rv}
  wrong:
    - {kind: R0, printed: sqrt(Rv)}
    - {kind: R0, printed: q + sqrt(Rv)}
coinfection:
  model:
    equations:
      S: A - (f1 + f2)*S - m*S
      I: f1*S - s*f2*I - g*I
      J: f2*S - t*f1*J - h*J
      C: s*f2*I + t*f1*J - k*C
    define: {f1: b*(I + e*C), f2: c*(J + C)}
  right:
    - {kind: R0, printed: "Max(b/g, c/h)*A/m"}
    - {kind: stable, equilibrium: dfe, when: R0 < 1}
  wrong:
    - {kind: R0, printed: (b/g + c/h)*A/m}
    - {kind: stable, equilibrium: dfe, scope: global, when: R0 < 1}
    - {kind: endemic_count, when: R0 < 1, printed: 0}
a-reservoir-that-spills-over:
  model:
    equations:
      X: B - c*X*Y - n*X
      Y: c*X*Y - k*Y
      S: A - b*S*Y - m*S
      I: b*S*Y - g*I
  right:
    - {kind: R0, printed: c*B/(n*k)}
    - {kind: F, states: [Y, I], printed: [[c*B/n, 0], [b*A/m, 0]]}
    - {kind: stable, equilibrium: endemic, scope: global, when: R0 > 1}
  wrong:
    - {kind: R0, printed: c*B/(n*k) + b*A/(m*g)}
a-strain-that-cannot-spread:
  model:
    equations: {S: A - b*S*I - c*S*J^2 - m*S, I: b*S*I - g*I, J: c*S*J^2 - h*J}
  right:
    - {kind: R0, printed: b*A/(m*g)}
  never_confirmed:
    - {kind: stable, equilibrium: dfe, scope: global, when: R0 < 1}
    - {kind: endemic_count, when: R0 < 1, printed: 0}
    - {kind: stable, equilibrium: endemic, scope: global, when: R0 > 1}
    - {kind: endemic, printed: J_star = 0}
a-competitor-that-can-invade:
  model:
    equations: {S: A - b*S*I - m*S, I: b*S*I - g*I, P: r*P*(1 - P/K) - e*P}
  never_confirmed:
    - {kind: stable, equilibrium: dfe, scope: global, when: [R0 < 1, r > e]}
a-rate-that-is-not-lipschitz:
  model:
    equations: {S: A - b*S*I - m*S, I: b*S*I - g*I, W: a*I - k*sqrt(W)}
  never_confirmed:
    - {kind: invariant, printed: [I = 0, W > 0]}
an-uninfected-state-that-runs-away:
  model:
    equations: {S: A - b*S*I - m*S, I: b*S*I - g*I, R: g*I + n*R - m*R}
  never_confirmed:
    - {kind: stable, equilibrium: dfe, when: R0 < 1}
    - {kind: stable, equilibrium: dfe, scope: global, when: R0 < 1}
    - {kind: endemic_count, when: R0 > 1, printed: 1}
more-return-than-leave:
  model:
    equations: {S: A - b*S*I - m*S + w*R, I: b*S*I - (g + m)*I, R: g*I - m*R}
  wrong:
    - {kind: endemic_count, when: R0 > 1, printed: 1}
    - {kind: stable, equilibrium: dfe, scope: global, when: R0 < 1}
    - {kind: invariant, printed: [S + I + R <= A/m]}
a-spill-over-under-control:
  model:
    equations:
      X: B - c*X*Y - e*X*W/(K + W) - n*X
      Y: c*X*Y + e*X*W/(K + W) - k*Y
      W: x*Y - d*W
      S: A - (1 - u)*b*S*W - m*S + w*R
      I: (1 - u)*b*S*W - (g + m)*I
      R: g*I - (w + m)*R
  right:
    - {kind: endemic_count, when: R0 > 1, printed: 1}
    - {kind: stable, equilibrium: endemic, scope: global, when: R0 > 1}
  wrong:
    - {kind: endemic_count, when: R0 > 0.99, printed: 1}

# Each host takes a share m of its bites in the other patch. The mixing matrix is stochastic, so it drops out of R0.
mixing-between-patches:
  model:
    equations:
      x1: b*((1 - m)*y1 + m*y2)*(1 - x1) - r*x1
      x2: b*((1 - m)*y2 + m*y1)*(1 - x2) - r*x2
      y1: c*((1 - m)*x1 + m*x2)*(1 - y1) - g*y1
      y2: c*((1 - m)*x2 + m*x1)*(1 - y2) - g*y2
    assume: [m < 1]
    values:
      t: {b: 2, c: 2, r: 1, g: 1, m: 1/4}
  right:
    - {kind: R0, printed: sqrt(b*c/(r*g))}
    - {kind: R0, at: t, printed: 2.000}
  wrong:
    - {kind: R0, at: t, printed: 3.0}

# Infection is shared between two classes, and a share q of the vectors is born infected.
two-classes-and-infected-births:
  model:
    equations:
      x: p*b*z*(1 - x - y) - g*x
      y: (1 - p)*b*z*(1 - x - y) - h*y
      z: (c*x + d*y)*(1 - z) - (1 - q)*m*z
    assume: [p < 1, q < 1]
    values:
      base: {p: 0.4, b: 1, g: 0.25, h: 0.35, c: 0.1, d: 0.2, m: 0.1, q: 0.2}
  right:
    - {kind: R0, printed: q/2 + sqrt(b/m*(p*c/g + (1 - p)*d/h) + q^2/4)}
    - {kind: R0, at: base, printed: 2.51}
  wrong:
    - {kind: R0, at: base, printed: 2.34}  # with no formula beside it, the digits choose no split
    - {kind: R0, at: base, printed: 2.44}
