# Well-known models as their papers write them, with the R0 that each paper gives.
# Chitnis, Cushing and Hyman (2006).
malaria-with-immigration:
  model:
    equations:
      Sh: Lh + psih*Nh + rho*Rh - lh*Sh - fh*Sh
      Eh: lh*Sh - nuh*Eh - fh*Eh
      Ih: nuh*Eh - gam*Ih - fh*Ih - delta*Ih
      Rh: gam*Ih - rho*Rh - fh*Rh
      Sv: psiv*Nv - lv*Sv - fv*Sv
      Ev: lv*Sv - nuv*Ev - fv*Ev
      Iv: nuv*Ev - fv*Iv
    define:
      Nh: Sh + Eh + Ih + Rh
      Nv: Sv + Ev + Iv
      fh: m1h + m2h*Nh
      fv: m1v + m2v*Nv
      lh: sv*sh*bhv*Iv/(sv*Nv + sh*Nh)
      lv: sv*sh*(bvh*Ih + tvh*Rh)/(sv*Nv + sh*Nh)
      H: (psih - m1h + sqrt((psih - m1h)^2 + 4*m2h*Lh))/(2*m2h)
      M: (psiv - m1v)/m2v
      f: m1h + m2h*H
      Khv: nuv/(nuv + psiv)*sv*sh*H/(sv*M + sh*H)*bhv/psiv
      Kvh: nuh/(nuh + f)*sv*M*sh/(sv*M + sh*H)/(gam + delta + f)*(bvh + tvh*gam/(rho + f))
  right:
    - {kind: dfe, printed: [H, 0, 0, 0, M, 0, 0]}
    - {kind: R0, printed: sqrt(Khv*Kvh)}
    - {kind: stable, equilibrium: dfe, when: R0 < 1}
  wrong:
    - {kind: R0, printed: sqrt(Khv*Kvh*bvh/(bvh + tvh*gam/(rho + f)))}
# Castillo-Chavez and Feng (1997), as van den Driessche and Watmough (2002) give it.
tuberculosis-with-two-strains:
  model:
    equations:
      S: A - b1*S*I1/N - b2*S*I2/N - d*S
      E1: b1*(S + c*T)*I1/N - (d + v1 + r1)*E1 + p*r2*I1 - b2*E1*I2/N
      I1: v1*E1 - (d + r2)*I1
      T: r1*E1 + (1 - p - q)*r2*I1 - b1*c*T*I1/N - b2*T*I2/N - d*T
      E2: q*r2*I1 - (d + v2)*E2 + b2*(S + E1 + T)*I2/N
      I2: v2*E2 - d*I2
    define: {N: S + E1 + I1 + T + E2 + I2, R2: b2*v2/(d*(d + v2))}
    assume: [p + q <= 1]
  right:
    - {kind: R0, printed: "Max(R2, b1*v1/((d + v1 + r1)*(d + r2) - v1*p*r2))"}
    - {kind: R0, printed: "Max(R2, (b1 + p*r2)*v1/((d + v1 + r1)*(d + r2)))"}
  wrong:
    - {kind: R0, printed: R2}
# Giordano and others (2020).
sidarthe:
  model:
    equations:
      S: -S*(alpha*I + beta*D + gamma*A + delta*R)
      I: S*(alpha*I + beta*D + gamma*A + delta*R) - (epsilon + zeta + lambda)*I
      D: epsilon*I - (eta + rho)*D
      A: zeta*I - (theta + mu + kappa)*A
      R: eta*D + theta*A - (nu + xi)*R
      T: mu*A + nu*R - (sigma + tau)*T
      H: lambda*I + rho*D + kappa*A + xi*R + sigma*T
      E: tau*T
    define: {r1: epsilon + zeta + lambda, r2: eta + rho, r3: theta + mu + kappa, r4: nu + xi}
  right:
    - {kind: R0, printed: (alpha + beta*epsilon/r2 + gamma*zeta/r3 + delta*(eta*epsilon/r2 + zeta*theta/r3)/r4)/r1}
  wrong:
    - {kind: R0, printed: (alpha + beta*epsilon/r2 + gamma*zeta/r3 + delta*eta*epsilon/(r2*r4))/r1}
# Gumel and others (2004), with no infected immigrants.
sars:
  model:
    equations:
      S: Pi - force*S - mu*S
      E: force*S - (g1 + k1 + mu)*E
      Q: g1*E - (k2 + mu)*Q
      I: k1*E - (g2 + d1 + s1 + mu)*I
      J: g2*I + k2*Q - (s2 + d2 + mu)*J
      R: s1*I + s2*J - mu*R
    define:
      force: b*(I + eE*E + eQ*Q + eJ*J)/(S + E + Q + I + J + R)
      D1: g1 + k1 + mu
      D2: g2 + d1 + s1 + mu
      D3: s2 + d2 + mu
      D4: mu + k2
      Rc: b*(eE/D1 + k1/(D1*D2) + eQ*g1/(D1*D4) + eJ*k1*g2/(D1*D2*D3) + eJ*g1*k2/(D1*D3*D4))
  right:
    - {kind: R0, printed: Rc}
    - {kind: stable, equilibrium: dfe, scope: global, when: Rc < 1}
    - {kind: endemic_count, when: Rc > 1, printed: 1}
  wrong:
    - {kind: R0, printed: Rc - b*eJ*g1*k2/(D1*D3*D4)}
    - {kind: stable, equilibrium: dfe, when: Rc < 1.001}
# Hartley, Morris and Smith (2006).
hyperinfectious-cholera:
  model:
    equations:
      S: b*N - bL*S*BL/(kL + BL) - bH*S*BH/(kH + BH) - b*S
      I: bL*S*BL/(kL + BL) + bH*S*BH/(kH + BH) - (g + b)*I
      R: g*I - b*R
      BH: xi*I - chi*BH
      BL: chi*BH - dL*BL
  right:
    - {kind: R0, printed: xi*N/(g + b)*(bH/(kH*chi) + bL/(kL*dL))}
    - {kind: stable, equilibrium: endemic, scope: global, when: R0 > 1}
  wrong:
    - {kind: R0, printed: xi*N/(g + b)*bL/(kL*dL)}
# Wonham, de-Camino-Beck and Lewis (2004).
west-nile:
  model:
    equations:
      SB: -a*b*IM*SB/NB
      IB: a*b*IM*SB/NB - mV*IB - g*IB
      RB: g*IB
      XB: mV*IB
      LM: bM*(SM + EM + IM) - m*LM - mL*LM
      SM: -a*c*SM*IB/NB + m*LM - mA*SM
      EM: a*c*SM*IB/NB - k*EM - mA*EM
      IM: k*EM - mA*IM
    define: {bM: mA*(m + mL)/m}
    dfe: {SB: NB, SM: M}
  right:
    - {kind: R0, printed: sqrt(a*b/mA*a*c*M/NB*k/(k + mA)/(mV + g))}
  wrong:
    - {kind: R0, printed: sqrt(a*b/mA*a*c*M/NB/(mV + g))}
# Garba, Gumel and Abu Bakar (2008) find a backward bifurcation here, and none with mass action.
dengue-with-exposed-carriers:
  model:
    equations:
      S: A - fh*S - m*S
      E: fh*S - (s + m)*E
      I: s*E - (t + m + d)*I
      R: t*I - m*R
      X: B - fv*X - n*X
      W: fv*X - (r + n)*W
      Y: r*W - (n + e)*Y
    define: {N: S + E + I + R, fh: c*(eV*W + Y)/N, fv: c*(eH*E + I)/N}
    readings: {mass-action: {define: {N: 1}}}
  right:
    - {kind: R0, printed: c*sqrt(B*m*(eH*(t + m + d) + s)*(eV*(n + e) + r)/(A*n*(s + m)*(t + m + d)*(r + n)*(n + e)))}
    - {kind: stable, equilibrium: dfe, scope: global, reading: mass-action, when: R0 <= 1}
  wrong:
    - {kind: stable, equilibrium: dfe, scope: global, when: R0 < 1}
# Hethcote (2000), in proportions with a growing population.
passive-immunity:
  model:
    equations:
      m: (d + q)*(e + i + r) - delta*m
      e: b*i*(1 - m - e - i - r) - (eps + d + q)*e
      i: eps*e - (g + d + q)*i
      r: g*i - (d + q)*r
  right:
    - {kind: R0, printed: b*eps/((g + d + q)*(eps + d + q))}
    - {kind: endemic, printed: 1 - m_star - e_star - i_star - r_star = 1/R0}
    - {kind: endemic_count, when: R0 > 1, printed: 1}
# Li, Graef, Wang and Karsai (1999): proportions, with deaths from the disease.
proportions-with-deaths:
  model:
    equations:
      s: b - b*s - l*i*s + a*i*s
      e: l*i*s - (eps + b)*e + a*i*e
      i: eps*e - (g + a + b)*i + a*i^2
  right:
    - {kind: R0, printed: l*eps/((eps + b)*(g + a + b))}
    - {kind: invariant, printed: [s + e + i <= 1]}
    - {kind: stable, equilibrium: dfe, when: R0 < 1}
  wrong:
    - {kind: R0, printed: (l - a)*eps/((eps + b)*(g + a + b))}
  never_flagged:
    - {kind: stable, equilibrium: dfe, scope: global, region: s + e + i <= 1, when: R0 <= 1}
    - {kind: stable, equilibrium: endemic, scope: global, region: s + e + i <= 1, when: R0 > 1}
sir-proportions-with-deaths:
  model:
    equations: {s: b - b*s - l*i*s + a*i*s, i: l*i*s - (g + a + b)*i + a*i^2}
  right:
    - {kind: R0, printed: l/(g + a + b)}
  never_flagged:
    - {kind: stable, equilibrium: dfe, scope: global, region: s + i <= 1, when: R0 < 1}
# Perelson, Kirschner and De Boer (1993).
hiv-in-t-cells:
  model:
    equations:
      T: s - mT*T + r*T*(1 - (T + L + A)/Tm) - k1*V*T
      L: k1*V*T - mT*L - k2*L
      A: k2*L - mb*A
      V: N*mb*A - k1*V*T - mV*V
  right:
    - {kind: R0, printed: N*k2*k1*T_dfe/((k2 + mT)*(mV + k1*T_dfe))}
    - {kind: stable, equilibrium: dfe, when: N < (k2 + mT)*(mV + k1*T_dfe)/(k2*k1*T_dfe)}
  wrong:
    - {kind: R0, printed: N*k2*k1*T_dfe/((k2 + mT)*mV)}
# Anderson and May (1978), macroparasites.
worm-burden:
  model:
    equations: {H: A - b*H - a*P, P: l*P*H/(H0 + H) - (mu + b + a)*P - a*P^2/H}
  right:
    - {kind: R0, printed: l*A/((b*H0 + A)*(mu + b + a))}
# Lipsitch, Nowak, Ebert and May (1995).
vertical-and-horizontal:
  model:
    equations:
      X: bx*X*(1 - X - Y) - ux*X - b*X*Y
      Y: by*Y*(1 - X - Y) - uy*Y + b*X*Y
  right:
    - {kind: R0, printed: b*(1 - ux/bx)/uy + by*ux/(bx*uy)}
  wrong:
    - {kind: R0, printed: b*(1 - ux/bx)/uy}
  never_confirmed:
    - {kind: statement, printed: uy > by}
    - {kind: statement, printed: b >= by}
