"""Recheck each flagged claim from the model's equations. Needs only SymPy: run it with `python`.

The first half is data: compare it with the paper. The second half recomputes every flag from that data, in exact
fractions, or to 150 digits where a number is irrational. It prints a line a claim, and exits with 1 if any fails.
"""

import ast
import operator
import re
import sys
import zlib
from decimal import Decimal
from functools import cache, cached_property, reduce

import sympy as sp
from mpmath import mp  # installed with SymPy

TITLE = 'Global Stability and Sensitivity Analysis of Basic Reproduction Number of a Malaria Model'

# Each state, with its rate of change.
EQUATIONS = {
    'S_h': 'Lambda_h + R_h*gamma_1 - S_h*mu - I_v*S_h*sigma_h*xi/(I_v*epsilon_h + 1)',
    'E_h': 'I_v*S_h*sigma_h*xi/(I_v*epsilon_h + 1) - E_h*(mu + nu)',
    'I_h': 'E_h*nu + I_h*psi + R_h*gamma_2 - I_h*(delta_h + mu + omega)',
    'R_h': 'I_h*omega - R_h*(gamma_1 + gamma_2 + mu)',
    'S_v': 'Lambda_v - S_v*eta - I_h*S_v*sigma_v*xi/(I_h*epsilon_v + 1)',
    'E_v': 'I_h*S_v*sigma_v*xi/(I_h*epsilon_v + 1) - E_v*(alpha + eta)',
    'I_v': 'E_v*alpha - I_v*(delta_v + eta)',
}

# Shorthands. `X_dfe` and `X_star` are the state X at the disease-free and at an endemic equilibrium.
DEFINE = {
    'a_2': 'mu + nu',
    'a_3': 'delta_h + mu + omega - psi',
    'a_6': 'gamma_1 + gamma_2 + mu',
    'R0_paper': ('sqrt(Lambda_h*Lambda_v*alpha*nu*sigma_h*sigma_v*xi^2/(eta*mu*(alpha + eta)*(delta_v + '
                 'eta)*(mu + nu)*(delta_h + mu + omega - psi)))'),
    'L': ('I_h/(delta_h + mu + omega - psi) + E_h*nu/((mu + nu)*(delta_h + mu + omega - psi)) + '
          'E_v*R0_paper*eta/(Lambda_v*sigma_v*xi) + I_v*R0_paper*eta*(alpha + '
          'eta)/(Lambda_v*alpha*sigma_v*xi)'),
    'P_1': ('R0_paper^2*a_3*eta*(a_2*gamma_2*omega + gamma_1*nu*omega - a_2*a_3*a_6) + '
            'Lambda_h*nu*sigma_v*xi*(gamma_2*omega - a_3*a_6)'),
    'P_2': 'Lambda_h*eta*nu*(gamma_2*omega + a_3*a_6*(R0_paper^2 - 1))',
    'c_1': 'I_v_star*S_h_star*sigma_h*xi/(E_h_star*nu)',
    'c_2': 'I_v_star*S_h_star*sigma_h/(I_h_star*S_v_star*sigma_v)',
    'c_3': 'I_v_star*S_h_star*sigma_h/(I_h_star*S_v_star*sigma_v)',
    'c_4': 'I_v_star*S_h_star*sigma_h*xi/(E_v_star*alpha)',
    'G': ('E_h + S_h + c_1*(I_h - I_h_star - I_h_star*log(I_h/I_h_star)) + c_2*(S_v - S_v_star - '
          'S_v_star*log(S_v/S_v_star)) + c_3*(E_v - E_v_star - E_v_star*log(E_v/E_v_star)) + c_4*(I_v - '
          'I_v_star - I_v_star*log(I_v/I_v_star)) - E_h_star - S_h_star - E_h_star*log(E_h/E_h_star) - '
          'S_h_star*log(S_h/S_h_star)'),
    'S_h_dot': 'Lambda_h + R_h*gamma_1 - S_h*mu - I_v*S_h*sigma_h*xi/(I_v*epsilon_h + 1)',
    'E_h_dot': 'I_v*S_h*sigma_h*xi/(I_v*epsilon_h + 1) - E_h*(mu + nu)',
    'I_h_dot': 'E_h*nu + I_h*psi + R_h*gamma_2 - I_h*(delta_h + mu + omega)',
    'S_v_dot': 'Lambda_v - S_v*eta - I_h*S_v*sigma_v*xi/(I_h*epsilon_v + 1)',
    'E_v_dot': 'I_h*S_v*sigma_v*xi/(I_h*epsilon_v + 1) - E_v*(alpha + eta)',
    'I_v_dot': 'E_v*alpha - I_v*(delta_v + eta)',
    'G_dot_14': ('S_h_star*mu*(2 - S_h/S_h_star - S_h_star/S_h) + I_v_star*S_h_star*sigma_h*xi*(1 - '
                 'S_h_star/S_h) + I_v_star*S_h_star*sigma_h*xi*(1 - S_v_star/S_v) + '
                 'I_v_star*S_h_star*sigma_h*xi*(1 - E_h*I_h_star/(E_h_star*I_h)) + '
                 'I_v_star*S_h_star*sigma_h*xi*(1 - E_v*I_v_star/(E_v_star*I_v)) + '
                 'I_v_star*S_h_star*sigma_h*xi*(1 - E_h_star*I_v*S_h/(E_h*I_v_star*S_h_star)) + '
                 'I_v_star*S_h_star*sigma_h*xi*(1 - E_v_star*I_h*S_v/(E_v*I_h_star*S_v_star)) + '
                 'I_v_star*S_h_star*eta*sigma_h*(2 - S_v/S_v_star - S_v_star/S_v)/(I_h_star*sigma_v)'),
}

# What is assumed, beyond that every parameter is positive.
ASSUME = [
    'sigma_h <= 1',
    'sigma_v <= 1',
]

VALUES = {
    'table-4.2': ('Lambda_h=6/5, Lambda_v=7/10, delta_h=17/250, delta_v=1/1000, psi=3/1000, nu=1/20, '
                  'mu=573/50000, xi=3/25, alpha=83/1000, eta=83/100000, epsilon_h=1, epsilon_v=1, '
                  'sigma_h=1/10, sigma_v=9/100, omega=7/2000, gamma_1=17/100000, gamma_2=1/25'),
}

# Each version of the model, with any equations or shorthands that it replaces. Its disease-free equilibrium
# (0 where not listed) and the new infections of its infected states are not trusted: `Point` tests them.
MODELS = {
    'as declared': {'dfe': {'S_h': 'Lambda_h/mu', 'S_v': 'Lambda_v/eta'},
                    'new_infections': {'E_h': 'I_v*S_h*sigma_h*xi/(I_v*epsilon_h + 1)',
                                       'I_h': '0',
                                       'R_h': '0',
                                       'E_v': 'I_h*S_v*sigma_v*xi/(I_h*epsilon_v + 1)',
                                       'I_v': '0'}},
    'epsilon_h = 0, epsilon_v = 0': {'define': {'epsilon_h': '0', 'epsilon_v': '0'},
                         'dfe': {'S_h': 'Lambda_h/mu', 'S_v': 'Lambda_v/eta'},
                         'new_infections': {'E_h': 'I_v*S_h*sigma_h*xi',
                                            'I_h': '0',
                                            'R_h': '0',
                                            'E_v': 'I_h*S_v*sigma_v*xi',
                                            'I_v': '0'}},
}

# A flag holds at its `witness`, or `at` a set of VALUES, with the values in `set` and the hypotheses in `given`.
# `check` names the function below that shows it. Under `false` are the relations that fail, then the values that
# the report gives. A side in brackets names the method of `Point` that computes it.
FLAGS = [
    {'id': 'endemic-exists',
     'check': 'count',
     'claimed': '1',
     'found': '0',
     'faces': [''],
     'witness': 'Lambda_h=5, Lambda_v=4, alpha=1/2, delta_h=3, delta_v=4, epsilon_h=1, epsilon_v=3/2, '
                'eta=3/2, gamma_1=1/5, gamma_2=2, mu=5, nu=5, omega=2, psi=1/3, sigma_h=1/3, sigma_v=1/3, '
                'xi=3'},
    {'id': 'vector-V-row-5',
     'check': 'differs',
     'false': [('S_h*mu - Lambda_h - R_h*gamma_1', '=', ('transfers', 'S_h'), '-103/30', '-97/30')],
     'witness': 'Lambda_h=5, Lambda_v=1, alpha=1, delta_h=3, delta_v=1, epsilon_h=1, epsilon_v=1, eta=1, '
                'gamma_1=1/5, gamma_2=2, mu=5, nu=1, omega=2, psi=1/3, sigma_h=1/3, sigma_v=1/3, xi=3, '
                'S_h=1/3, E_h=1, I_h=1, R_h=1/2, S_v=1, E_v=1, I_v=3/2'},
    {'id': 'vector-V-row-6',
     'check': 'differs',
     'false': [('R_h*(gamma_1 + gamma_2 + mu) - I_h*psi', '=', ('transfers', 'R_h'), '31/10', '3/5')],
     'witness': 'Lambda_h=1, Lambda_v=1, alpha=1, delta_h=3, delta_v=1, epsilon_h=1, epsilon_v=1, eta=1, '
                'gamma_1=1/5, gamma_2=2, mu=5, nu=1, omega=2, psi=1/3, sigma_h=1/3, sigma_v=1/3, xi=1, '
                'S_h=1, E_h=1, I_h=3/2, R_h=1/2, S_v=1, E_v=1, I_v=1'},
    {'id': 'vector-V-row-7',
     'check': 'differs',
     'false': [('S_v*eta - Lambda_v', '=', ('transfers', 'S_v'), '13/2', '253/26')],
     'witness': 'Lambda_h=1, Lambda_v=4, alpha=1, delta_h=3, delta_v=1, epsilon_h=1, epsilon_v=3/2, eta=3/2, '
                'gamma_1=1/5, gamma_2=2, mu=5, nu=1, omega=2, psi=1/3, sigma_h=1/3, sigma_v=1/3, xi=3, '
                'S_h=1, E_h=1, I_h=3/2, R_h=1, S_v=7, E_v=1, I_v=1'},
    {'id': 'dfe-restated',
     'check': 'differs',
     'false': [('Lambda_v/mu', '=', 'S_v_dfe', '4/5', '8/3')],
     'at_dfe': True,
     'witness': 'Lambda_h=5, Lambda_v=4, alpha=1, delta_h=3, delta_v=1, epsilon_h=1, epsilon_v=1, eta=3/2, '
                'gamma_1=1/5, gamma_2=2, mu=5, nu=1, omega=2, psi=1/3, sigma_h=1/3, sigma_v=1/3, xi=1'},
    {'id': 'eq-3.4',
     'check': 'differs',
     'false': [('R0_paper', '=', ('spectral_radius',), '0.0791807582464896', '0.0815590871740555')],
     'at_dfe': True,
     'witness': 'Lambda_h=5, Lambda_v=4, alpha=1/2, delta_h=3, delta_v=4, epsilon_h=1, epsilon_v=1, eta=3/2, '
                'gamma_1=1/5, gamma_2=2, mu=5, nu=5, omega=2, psi=1/3, sigma_h=1/3, sigma_v=1/3, xi=3'},
    {'id': 'eq-3.4-value',
     'check': 'differs',
     'false': [('R0_paper', '=', ('spectral_radius',), '251.001830394821', '255.369214016849')],
     'at_dfe': True,
     'at': 'table-4.2'},
    {'id': 'theorem-3.1-stable',
     'check': 'stability',
     'found': 'unstable',
     'given': ['R0_paper <= 1'],
     'witness': 'Lambda_h=300, Lambda_v=2, alpha=5, delta_h=2, delta_v=1/3, epsilon_h=4, epsilon_v=2, eta=2, '
                'gamma_1=1/5, gamma_2=7, mu=4, nu=1/2, omega=5, psi=6, sigma_h=1/10, sigma_v=1/4, xi=7'},
    {'id': 'L-dot-line-1',
     'check': 'undeclared',
     'names': 'h',
     'printed': ['(E_h*nu + R_h*gamma_2 - I_h*(delta_h + mu + omega - psi))/(delta_h + mu + omega - psi) + '
                 'nu*(I_v*S_h*sigma_h*xi - E_h*(mu + nu))/((mu + nu)*(mu + omega + delta_v*h - psi)) + '
                 'R0_paper*eta*(I_h*S_v*sigma_v*xi - E_v*(alpha + eta))/(Lambda_v*sigma_v*xi) + '
                 'R0_paper*eta*(alpha + eta)*(E_v*alpha - I_v*(delta_v + eta))/(Lambda_v*alpha*sigma_v*xi)']},
    {'id': 'L-dot-line-2',
     'model': 'epsilon_h = 0, epsilon_v = 0',
     'check': 'differs',
     'false': [('I_h*(R0_paper*S_v*eta/Lambda_v - 1) + I_v*(S_h*nu*sigma_h*xi/((delta_h + mu + nu)*(delta_h '
                '+ mu + omega - psi)) - R0_paper*eta*(alpha + eta)*(delta_v + '
                'eta)/(Lambda_v*alpha*sigma_v*xi)) + R_h*gamma_2/(delta_h + mu + omega - psi)',
                '=', ('derivative', 'L'), '-2.04474547263844', '-2.03877730287717')],
     'set': {'epsilon_h': '0', 'epsilon_v': '0'},
     'witness': 'Lambda_h=5, Lambda_v=4, alpha=1/2, delta_h=3, delta_v=4, eta=3/2, gamma_1=1/5, gamma_2=2, '
                'mu=5, nu=5, omega=2, psi=1/3, sigma_h=1/3, sigma_v=1/3, xi=3, S_h=1/3, E_h=1, I_h=3/2, '
                'R_h=1/2, S_v=7, E_v=1/5, I_v=3/2'},
    {'id': 'L-dot-line-3',
     'model': 'epsilon_h = 0, epsilon_v = 0',
     'check': 'differs',
     'false': [('I_h*(R0_paper - 1) + I_v*(Lambda_h*nu*sigma_h*xi/(mu*(delta_h + mu + nu)*(delta_h + mu + '
                'omega - psi)) - R0_paper*eta*(alpha + eta)*(delta_v + eta)/(Lambda_v*alpha*sigma_v*xi))',
                '>=', ('derivative', 'L'), '-1.78690188296414', '-0.488045519375533')],
     'set': {'epsilon_h': '0', 'epsilon_v': '0'},
     'witness': 'Lambda_h=1/2, Lambda_v=7, alpha=1/2, delta_h=7, delta_v=5, eta=1/2, gamma_1=4, gamma_2=5, '
                'mu=2, nu=3/2, omega=5, psi=1, sigma_h=1/5, sigma_v=5/6, xi=3, S_h=1/5, E_h=2, I_h=2, R_h=4, '
                'S_v=1/2, E_v=2, I_v=1'},
    {'id': 'L-dot-line-3-step',
     'check': 'differs',
     'false': [('I_h*(R0_paper*S_v*eta/Lambda_v - 1) + I_v*(S_h*nu*sigma_h*xi/((delta_h + mu + nu)*(delta_h '
                '+ mu + omega - psi)) - R0_paper*eta*(alpha + eta)*(delta_v + '
                'eta)/(Lambda_v*alpha*sigma_v*xi)) + R_h*gamma_2/(delta_h + mu + omega - psi)',
                '<=',
                'I_h*(R0_paper - 1) + I_v*(Lambda_h*nu*sigma_h*xi/(mu*(delta_h + mu + nu)*(delta_h + mu + '
                'omega - psi)) - R0_paper*eta*(alpha + eta)*(delta_v + eta)/(Lambda_v*alpha*sigma_v*xi))',
                '-4.46216059915664', '-4.86755341048707')],
     'given': ['S_h <= Lambda_h/mu', 'S_v <= Lambda_v/eta'],
     'witness': 'Lambda_h=10, Lambda_v=30, alpha=1/2, delta_h=1/5, delta_v=5, epsilon_h=1, epsilon_v=1, '
                'eta=5, gamma_1=3, gamma_2=1, mu=3/2, nu=3/2, omega=1, psi=1, sigma_h=1/5, sigma_v=5/6, '
                'xi=3, S_h=3, E_h=1, I_h=2, R_h=4, S_v=1/2, E_v=2, I_v=2'},
    {'id': 'L-dot-line-4',
     'check': 'differs',
     'false': [('I_h*(R0_paper - 1) + I_v*(Lambda_h*nu*sigma_h*xi/(mu*(delta_h + mu + nu)*(delta_h + mu + '
                'omega - psi)) - R0_paper*eta*(alpha + eta)*(delta_v + eta)/(Lambda_v*alpha*sigma_v*xi))',
                '=',
                '(I_h + I_v*sqrt(Lambda_h*eta*nu*sigma_h*(alpha + eta)*(delta_v + '
                'eta)/(Lambda_v*alpha*mu*sigma_v*(delta_h + mu + nu)*(delta_h + mu + omega - '
                'psi))))*(R0_paper - 1)',
                '-2.30140904831784', '-2.17257698024585')],
     'witness': 'Lambda_h=5, Lambda_v=4, alpha=1/2, delta_h=3, delta_v=4, epsilon_h=1, epsilon_v=1, eta=3/2, '
                'gamma_1=1/5, gamma_2=2, mu=5, nu=5, omega=2, psi=1/3, sigma_h=1/3, sigma_v=1/3, xi=3, '
                'S_h=1, E_h=1, I_h=3/2, R_h=1, S_v=1, E_v=1, I_v=3/2'},
    {'id': 'lyapunov-L',
     'model': 'epsilon_h = 0, epsilon_v = 0',
     'check': 'differs',
     'false': [(('derivative', 'L'), '<=', '0', '0.153492424049175', '0')],
     'set': {'epsilon_h': '0', 'epsilon_v': '0'},
     'given': ['R0_paper <= 1'],
     'witness': 'Lambda_h=2, Lambda_v=5, alpha=1/3, delta_h=1/3, delta_v=1/3, eta=1/2, gamma_1=4, gamma_2=2, '
                'mu=1/3, nu=1, omega=1/2, psi=1/2, sigma_h=1/5, sigma_v=1, xi=1/3, S_h=1/3, E_h=1, I_h=3/2, '
                'R_h=1/2, S_v=2, E_v=3, I_v=1/5'},
    {'id': 'L-dot-zero-at-threshold',
     'model': 'epsilon_h = 0, epsilon_v = 0',
     'check': 'differs',
     'false': [('0', '=', ('derivative', 'L'), '0', '-461/108')],
     'set': {'epsilon_h': '0', 'epsilon_v': '0'},
     'given': ['R0_paper = 1'],
     'witness': 'Lambda_h=3675/64, Lambda_v=1/5, alpha=2, delta_h=5, delta_v=2, eta=1/3, gamma_1=1/3, '
                'gamma_2=1/3, mu=1/2, nu=4, omega=2, psi=45/8, sigma_h=1/2, sigma_v=2/3, xi=1/2, S_h=1/3, '
                'E_h=1, I_h=3/2, R_h=1/2, S_v=7, E_v=1/5, I_v=3/2'},
    {'id': 'L-dot-zero-without-infectious',
     'model': 'epsilon_h = 0, epsilon_v = 0',
     'check': 'differs',
     'false': [('0', '=', ('derivative', 'L'), '0', '1/43')],
     'set': {'epsilon_h': '0', 'epsilon_v': '0', 'I_h': '0', 'I_v': '0'},
     'given': ['R0_paper <= 1'],
     'witness': 'Lambda_h=3, Lambda_v=1/5, alpha=2, delta_h=5, delta_v=2, eta=1/3, gamma_1=1/3, gamma_2=1/3, '
                'mu=1/2, nu=4, omega=2, psi=1/3, sigma_h=1, sigma_v=1/2, xi=1/2, S_h=1, E_h=1, R_h=1/2, '
                'S_v=1, E_v=1'},
    {'id': 'theorem-3.2-unique',
     'check': 'count',
     'claimed': '1',
     'found': '0',
     'faces': [''],
     'given': ['R0_paper > 1'],
     'witness': 'Lambda_h=20603112245397/15104000000000000, Lambda_v=2/25, alpha=8, delta_h=7/1000, '
                'delta_v=1/50, epsilon_h=9, epsilon_v=1/10, eta=1/25, gamma_1=400, gamma_2=1/1000, mu=1/20, '
                'nu=1/125, omega=700, psi=700057/1003, sigma_h=1/3, sigma_v=1/11, xi=40'},
    {'id': 'theorem-3.2-none',
     'check': 'count',
     'claimed': '0',
     'found': '1',
     'faces': [''],
     'given': ['R0_paper <= 1'],
     'witness': 'E_h_star=427/2040, E_v_star=7/15, I_h_star=7, I_v_star=1, Lambda_h=2471/510, '
                'Lambda_v=69020/1059, R_h_star=63/17, S_h_star=854/51, S_v_star=327803/10590, alpha=5, '
                'delta_h=3, delta_v=1/3, epsilon_h=1, epsilon_v=5177/10590, eta=2, gamma_1=1/2, gamma_2=2, '
                'mu=1/3, nu=5, omega=3/2, psi=29/8, sigma_h=2/3, sigma_v=1/3, xi=1/5'},
    {'id': 'P2-sign-below',
     'check': 'differs',
     'false': [('P_2', '>=', '0', '-9479/315', '0')],
     'given': ['R0_paper <= 1'],
     'witness': 'Lambda_h=3, Lambda_v=1/5, alpha=2, delta_h=5, delta_v=2, epsilon_h=1, epsilon_v=1, eta=1/3, '
                'gamma_1=1/3, gamma_2=1/3, mu=1/2, nu=4, omega=2, psi=1/3, sigma_h=1, sigma_v=1/2, xi=1/2'},
    {'id': 'root-sign-below',
     'check': 'differs',
     'false': [('-P_2/P_1', '<=', '0', '18536/4827', '0')],
     'given': ['R0_paper <= 1', 'P_2 >= 0'],
     'witness': 'Lambda_h=700, Lambda_v=1/2, alpha=3/2, delta_h=5, delta_v=3/2, epsilon_h=1, epsilon_v=1, '
                'eta=5, gamma_1=1/3, gamma_2=7, mu=2, nu=4, omega=7, psi=7, sigma_h=1/2, sigma_v=1/2, xi=5'},
    {'id': 'root-above',
     'model': 'epsilon_h = 0, epsilon_v = 0',
     'check': 'differs',
     'false': [('I_h_star', '=', 'P_2/P_1', '5', '-5')],
     'set': {'epsilon_h': '0', 'epsilon_v': '0'},
     'given': ['R0_paper > 1'],
     'witness': 'E_h_star=2393/110, E_v_star=16/75, I_h_star=5, I_v_star=2, Lambda_h=144509/5500, '
                'Lambda_v=119668736/72663075, R_h_star=25/33, S_h_star=7179/1100, '
                'S_v_star=36994304/24221025, alpha=5, delta_h=5, delta_v=1/5, eta=1/3, gamma_1=3/2, '
                'gamma_2=1/2, mu=1/5, nu=1, omega=1/3, psi=83/75, sigma_h=2/3, sigma_v=35883/722545, xi=3'},
    {'id': 'P2-sign-above',
     'check': 'differs',
     'false': [('P_2', '<', '0', '1672/7', '0')],
     'given': ['R0_paper > 1'],
     'witness': 'Lambda_h=4, Lambda_v=3, alpha=3/2, delta_h=1/5, delta_v=3, epsilon_h=1, epsilon_v=1, eta=2, '
                'gamma_1=3/2, gamma_2=5, mu=1, nu=2, omega=2, psi=1, sigma_h=1/3, sigma_v=1, xi=5'},
    {'id': 'root-sign-above',
     'check': 'differs',
     'false': [('P_2/P_1', '>', '0', '-209/295', '0')],
     'given': ['R0_paper > 1'],
     'witness': 'Lambda_h=4, Lambda_v=3, alpha=3/2, delta_h=1/5, delta_v=3, epsilon_h=1, epsilon_v=1, eta=2, '
                'gamma_1=3/2, gamma_2=5, mu=1, nu=2, omega=2, psi=1, sigma_h=1/3, sigma_v=1, xi=5'},
    {'id': 'theorem-3.3',
     'check': 'count',
     'claimed': '1',
     'found': '0',
     'faces': [''],
     'given': ['R0_paper > 1'],
     'witness': 'Lambda_h=20603112245397/15104000000000000, Lambda_v=2/25, alpha=8, delta_h=7/1000, '
                'delta_v=1/50, epsilon_h=9, epsilon_v=1/10, eta=1/25, gamma_1=400, gamma_2=1/1000, mu=1/20, '
                'nu=1/125, omega=700, psi=700057/1003, sigma_h=1/3, sigma_v=1/11, xi=40'},
    {'id': 'eq-3.12',
     'check': 'differs',
     'false': [('E_h_dot*(1 - E_h/E_h_star) + S_h_dot*(1 - S_h/S_h_star) + '
                'E_v_dot*I_v_star*S_h_star*sigma_h*(1 - E_v/E_v_star)/(I_h_star*S_v_star*sigma_v) + '
                'I_h_dot*I_v_star*S_h_star*sigma_h*xi*(1 - I_h/I_h_star)/(E_h_star*nu) + '
                'I_v_dot*I_v_star*S_h_star*sigma_h*xi*(1 - I_v/I_v_star)/(E_v_star*alpha) + '
                'I_v_star*S_h_star*S_v_dot*sigma_h*(1 - S_v/S_v_star)/(I_h_star*S_v_star*sigma_v)',
                '=', ('derivative', 'G'), '24.2139654723585', '-947.446820813135')],
     'witness': 'E_h_star=1213/108, E_v_star=75/4, I_h_star=58/9, I_v_star=3/2, Lambda_h=93767/5184, '
                'Lambda_v=3159/58, R_h_star=4, S_h_star=42455/2592, S_v_star=927/29, alpha=1/5, delta_h=1/3, '
                'delta_v=3/2, epsilon_h=1/2, epsilon_v=1/5, eta=1, gamma_1=1/3, gamma_2=4, mu=1/2, nu=1/2, '
                'omega=3, psi=23/48, sigma_h=2/5, sigma_v=1/8, xi=2, S_h=1/3, E_h=1, I_h=3/2, R_h=1/2, '
                'S_v=7, E_v=1/5, I_v=3/2'},
    {'id': 'eq-3.13/1',
     'model': 'epsilon_h = 0, epsilon_v = 0',
     'check': 'differs',
     'false': [('Lambda_h', '=', 'S_h_star*mu + I_v_star*S_h_star*sigma_h*xi', '137/50', '218/75')],
     'set': {'epsilon_h': '0', 'epsilon_v': '0'},
     'witness': 'E_h_star=71/30, E_v_star=71/10, I_h_star=6/5, I_v_star=213/10, Lambda_h=137/50, '
                'Lambda_v=213/4, R_h_star=1/3, S_h_star=1/3, S_v_star=71/4, alpha=4, delta_h=2, delta_v=1/3, '
                'eta=1, gamma_1=1/2, gamma_2=1/2, mu=1/5, nu=1, omega=1/3, psi=19/45, sigma_h=1/5, '
                'sigma_v=5/6, xi=2'},
    {'id': 'eq-3.13/3',
     'model': 'epsilon_h = 0, epsilon_v = 0',
     'check': 'differs',
     'false': [('delta_h + mu + omega - psi', '=', 'E_h_star*nu/I_h_star', '19/9', '71/36')],
     'set': {'epsilon_h': '0', 'epsilon_v': '0'},
     'witness': 'E_h_star=71/30, E_v_star=71/10, I_h_star=6/5, I_v_star=213/10, Lambda_h=137/50, '
                'Lambda_v=213/4, R_h_star=1/3, S_h_star=1/3, S_v_star=71/4, alpha=4, delta_h=2, delta_v=1/3, '
                'eta=1, gamma_1=1/2, gamma_2=1/2, mu=1/5, nu=1, omega=1/3, psi=19/45, sigma_h=1/5, '
                'sigma_v=5/6, xi=2'},
    {'id': 'eq-3.14',
     'model': 'epsilon_h = 0, epsilon_v = 0',
     'check': 'differs',
     'false': [('G_dot_14', '=', ('derivative', 'G'), '-978421/21000', '-978211/21000')],
     'set': {'epsilon_h': '0', 'epsilon_v': '0'},
     'witness': 'E_h_star=71/30, E_v_star=71/10, I_h_star=6/5, I_v_star=213/10, Lambda_h=137/50, '
                'Lambda_v=213/4, R_h_star=1/3, S_h_star=1/3, S_v_star=71/4, alpha=4, delta_h=2, delta_v=1/3, '
                'eta=1, gamma_1=1/2, gamma_2=1/2, mu=1/5, nu=1, omega=1/3, psi=19/45, sigma_h=1/5, '
                'sigma_v=5/6, xi=2, S_h=1/3, E_h=1, I_h=3/2, R_h=1/2, S_v=7, E_v=1/5, I_v=3/2'},
    {'id': 'eq-3.14-at-limit',
     'model': 'epsilon_h = 0, epsilon_v = 0',
     'check': 'differs',
     'false': [('G_dot_14', '=', ('derivative', 'G'), '-978421/21000', '-978631/21000')],
     'set': {'epsilon_h': '0', 'epsilon_v': '0', 'R_h': 'R_h_star'},
     'witness': 'E_h_star=71/30, E_v_star=71/10, I_h_star=6/5, I_v_star=213/10, Lambda_h=137/50, '
                'Lambda_v=213/4, R_h_star=1/3, S_h_star=1/3, S_v_star=71/4, alpha=4, delta_h=2, delta_v=1/3, '
                'eta=1, gamma_1=1/2, gamma_2=1/2, mu=1/5, nu=1, omega=1/3, psi=19/45, sigma_h=1/5, '
                'sigma_v=5/6, xi=2, S_h=1/3, E_h=1, I_h=3/2, S_v=7, E_v=1/5, I_v=3/2'},
    {'id': 'lyapunov-G',
     'model': 'epsilon_h = 0, epsilon_v = 0',
     'check': 'differs',
     'false': [(('derivative', 'G'), '<=', '0', '246914.520921995', '0')],
     'set': {'epsilon_h': '0', 'epsilon_v': '0'},
     'given': ['R0_paper > 1'],
     'witness': 'E_h_star=23871896140011045257/262185334803166500, E_v_star=145660506839446/224253757468875, '
                'I_h_star=55377336624341/508111113959625, I_v_star=30665369860936/19734330657261, '
                'Lambda_h=3539642435263/3317500000, Lambda_v=9289/50, '
                'R_h_star=166132009873023/14565851933509250000, '
                'S_h_star=8238415273976222820776713/527151423157275675000000, '
                'S_v_star=12586251033522551/1794030059751000, alpha=50, delta_h=3/50, delta_v=9/10, eta=20, '
                'gamma_1=6, gamma_2=70, mu=10, nu=1/500, omega=9/1000, psi=10069/1200, sigma_h=5/8, '
                'sigma_v=1000/1009, xi=60, S_h=1, E_h=4/5, I_h=1, R_h=1, S_v=1, E_v=3/100, I_v=9/1000'},
    {'id': 'lyapunov-G-saturated',
     'check': 'differs',
     'false': [(('derivative', 'G'), '<=', '0', '698885.869253153', '0')],
     'given': ['R0_paper > 1'],
     'witness': 'E_h_star=26534471/1120182407280000000000, E_v_star=200000282406400/2503505000500701, '
                'I_h_star=1/500000, I_v_star=62500088252/3935196922662039384375, '
                'Lambda_h=2586152784010699885519057360764072699/28573468918024064000000000000000000000, '
                'Lambda_v=125000176504/5, R_h_star=1/43754062500, '
                'S_h_star=120719658801979954328521166436220036935029/80013142072386065456640000000000000000000000, '
                'S_v_star=39117258359742563/782345312500, alpha=1/10000, delta_h=1/2, delta_v=3000, '
                'epsilon_h=9398266131983933500399839506280508545203/13271898170760520925969926080000, '
                'epsilon_v=500, eta=500000, gamma_1=700000, gamma_2=5, mu=60, nu=400000, omega=8, '
                'psi=6850000/100007, sigma_h=5000/5001, sigma_v=2500/2501, xi=400000, S_h=1, E_h=1/5, I_h=1, '
                'R_h=1, S_v=1, E_v=1, I_v=1'},
    {'id': 'table-4.3/eta',
     'check': 'differs',
     'false': [('-0.7318', 'digits of', ('elasticity', 'R0_paper', 'eta'), '-0.731726451333658')],
     'at_dfe': True,
     'at': 'table-4.2'},
    {'id': 'ten-percent-eta',
     'check': 'differs',
     'false': [('7.318', 'digits of',
                '5*(-3*eta^2 - alpha*delta_v - 2*eta*(alpha + delta_v))/((alpha + eta)*(delta_v + eta))',
                '-135245/18483')],
     'at': 'table-4.2'},
]

# A checksum of the data above, which shows an edit even where no flag depends on it.
SEAL = 1885622643

DIGITS = mp.dps = 150
TINY = sp.Rational(1, 10**50)
FUNCTIONS = {"sqrt": sp.sqrt, "exp": sp.exp, "log": sp.log, "Abs": sp.Abs, "Min": sp.Min, "Max": sp.Max}
OPERATORS = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv,
             ast.Pow: operator.pow}
SIGNS = {"=": [0], "!=": [-1, 1], "<": [-1], "<=": [-1, 0], ">": [1], ">=": [0, 1]}


class Failed(Exception):
    """The flag is not reproduced."""


def require(condition, otherwise):
    if not condition:
        raise Failed(otherwise)


def symbol(name):
    return sp.Symbol(str(name), real=True)


def symbols(names):
    return [symbol(name) for name in names.split()]


@cache
def parse(text):
    """Read a formula without running it. Every name is a plain symbol, even `lambda`, `S` or `I`."""
    def build(node):
        if isinstance(node, ast.BinOp):
            return OPERATORS[type(node.op)](build(node.left), build(node.right))
        if isinstance(node, ast.UnaryOp):
            return {ast.USub: -1, ast.UAdd: 1}[type(node.op)] * build(node.operand)
        if isinstance(node, ast.Call):
            return FUNCTIONS[node.func.value](*map(build, node.args))
        return sp.Rational(node.value) if node.value[0].isdigit() else symbol(node.value)

    quoted = re.sub(r"\d[\d.]*(e[-+]?\d+)?|\w+", lambda word: repr(word[0]), text).replace("^", "**")
    return build(ast.parse(quoted.strip(), mode="eval").body)


def formulas(texts):
    return {symbol(name): parse(text) for name, text in texts.items()}


def assigned(text):
    return formulas(dict(re.findall(r"(\w+)\s*=([^,]+)", text)))


def number(value):
    require(value.is_number and value.is_finite is not False and value is not sp.nan, f"{value} is no number")
    return value if value.is_Rational else value.evalf(DIGITS)


def sign(a, b=sp.S.Zero):
    """The sign of a - b. Irrational numbers that agree to 50 digits count as equal."""
    a, b = number(a), number(b)
    require(a.is_real and b.is_real, "a value is not real")
    margin = 0 if a.is_Rational and b.is_Rational else TINY * (abs(a) + abs(b) if a and b else 1)
    return int(bool(a - b > margin)) - int(bool(b - a > margin))


def as_reported(value, text):
    return abs(value - parse(text)) <= abs(value) / 10**13 + (0 if value.is_Rational else TINY)


def short(value):
    return str(value) if value.is_Rational and len(str(value)) < 12 else f"{value.evalf(8):.8g}"


def eigenvalues(matrix):
    """Each as its real and imaginary part."""
    if matrix.rows < 2:
        return [(entry, 0) for entry in matrix]
    found = mp.eig(mp.matrix(matrix.evalf(DIGITS).tolist()), left=False, right=False)
    return [(sp.Float(z.real, DIGITS), sp.Float(z.imag, DIGITS)) for z in found]


class Model:
    """The equations of one version, with every shorthand written out."""

    def __init__(self, name):
        self.told = told = MODELS[name]
        self.define = formulas(DEFINE | told.get("define", {}))
        self.rates = self.read(EQUATIONS | told.get("equations", {}))
        self.gains, self.dfe = self.read(told.get("new_infections", {})), self.read(told.get("dfe", {}))
        self.names = set().union(*(rate.free_symbols for rate in self.rates.values()))
        # A state that no rate depends on only counts, so it need not be at rest.
        self.moving = [x for x in self.rates if x in self.names]

    def written(self, formula):
        while formula.free_symbols & self.define.keys():
            formula = formula.xreplace(self.define)
        return formula

    def read(self, texts):
        return {name: self.written(formula) for name, formula in formulas(texts).items()}


class Point:
    """A model at given values. Everything here is computed from its equations."""

    def __init__(self, model, flag, values):
        self.model, self.flag, self.values = model, flag, values
        parameters = {name: value for name, value in values.items() if name not in model.rates}
        self.rates = {x: rate.xreplace(parameters) for x, rate in model.rates.items()}
        gains = model.gains | model.read(flag.get("new_infections", {}))
        self.gains = {x: gains.get(x, sp.S.Zero).xreplace(parameters) for x in model.rates}

    def formula(self, text, keep=()):
        """A formula with values for all its names, except those to `keep`."""
        formula, known = self.model.written(parse(text)), dict(self.values)
        names, R0 = formula.free_symbols, symbol(self.model.told.get("R0", "R0"))
        for x in self.rates:
            for name in names & {symbol(f"{x}_dfe"), x if self.flag.get("at_dfe") else None}:
                known[name] = self.dfe[x]
        if R0 in names:
            known[R0] = self.spectral_radius()
        return formula.xreplace({name: value for name, value in known.items() if name not in keep})

    def value(self, side):
        return number(self.formula(side) if isinstance(side, str) else getattr(self, side[0])(*side[1:]))

    def holds(self, relation):
        left, op, right = re.split(r"([<>!]?=|[<>])", relation)
        return sign(self.value(left), self.value(right)) in SIGNS[op]

    def moved(self, values):
        return Point(self.model, self.flag, self.values | values)

    def rests(self, state):
        return all(sign(self.rates[x].xreplace(state)) == 0 for x in self.model.moving)

    def slopes(self, rates, states, state):
        return sp.Matrix([[number(rates[x].diff(y).xreplace(state)) for y in states] for x in states])

    @cached_property
    def dfe(self):
        state = {x: number(self.model.dfe.get(x, sp.S.Zero).xreplace(self.values)) for x in self.rates}
        require(self.rests(state), "the equations are not at rest at the disease-free equilibrium")
        require(all(state[x] == 0 for x in self.model.gains), "the disease-free equilibrium has infection")
        require(all(sign(x) >= 0 for x in state.values()), "the disease-free equilibrium is negative")
        return state

    def split(self, states):
        F = self.slopes(self.gains, states, self.dfe)
        return F, F - self.slopes(self.rates, states, self.dfe)

    @cached_property
    def generation(self):
        """F V^-1, once F and V meet the conditions of van den Driessche and Watmough (2002)."""
        F, V = self.split(list(self.model.gains))
        inverse = V.inv(method="LU")
        signs = [*F, *inverse, *(sp.diag(*V.diagonal()) - V)]
        require(all(sign(entry) >= 0 for entry in signs), "F is negative, or V is not an M-matrix")
        return F * inverse

    def spectral_radius(self):
        K = self.generation
        rows = [i for i in range(K.rows) if any(K.row(i))]
        return max((real for real, _ in eigenvalues(K.extract(rows, rows))), default=sp.S.Zero)

    def derivative(self, text):
        """The derivative along solutions, by the chain rule."""
        quantity = self.formula(text, keep=self.rates)
        return sum(quantity.diff(x) * self.rates[x] for x in self.rates).xreplace(self.values)

    def elasticity(self, quantity, name):
        """(p/Q) dQ/dp, by a central difference that is good to 60 digits."""
        p, step = symbol(name), sp.Rational(1, 10**35)
        up, down = (self.moved({p: self.values.get(p, 0) * (1 + h)}).value(quantity) for h in (step, -step))
        return number((up - down) / (step * (up + down))).evalf(DIGITS)

    def new_infections(self, name):
        return self.gains[symbol(name)].xreplace(self.values)

    def transfers(self, name):
        return (self.gains[symbol(name)] - self.rates[symbol(name)]).xreplace(self.values)

    def endemic(self):
        """The witness's values of X_star, which must be an equilibrium with infection."""
        state = {x: self.values.get(symbol(f"{x}_star"), sp.S.Zero) for x in self.rates}
        require(self.rests(state), "the starred values are not an equilibrium")
        require(any(state[x] for x in self.model.gains), "the starred values have no infection")
        return state

    def totals(self):
        """The sums of states that never change."""
        groups = [symbols(names) for names in self.flag.get("conserved", [])]
        require(all(sp.cancel(sum(map(self.rates.get, group))) == 0 for group in groups), "a total changes")
        return groups

    def equilibria(self):
        """Every endemic equilibrium. Each of the flag's `faces` lists the states that are empty at one kind."""
        equations = [self.rates[x] for x in self.model.moving]
        equations += [sum(x - self.dfe[x] for x in group) for group in self.totals()]
        found = []
        for face in self.flag["faces"]:
            empty = {x: sp.S.Zero for x in self.rates if x in symbols(face) or x not in self.model.moving}
            unknowns = [x for x in self.rates if x not in empty]
            tops = [sp.numer(sp.cancel(equation.xreplace(empty))) for equation in equations]
            for root in positive_roots([sp.Poly(top, *unknowns, domain="QQ") for top in tops], unknowns):
                there, state = self.moved(root | empty), root | empty
                is_new = all(any(sign(state[x], other[x]) for x in state) for other in found)
                if is_new and self.rests(state) and all(map(there.holds, self.flag.get("ceilings", []))):
                    found.append(state)
        return found


def positive_roots(equations, unknowns):
    """Yield every positive root of some polynomials, by solving for one unknown at a time. Some may repeat."""
    def may_vanish(poly):
        return len({c > 0 for c in poly.coeffs()}) > 1

    choices = [[f for f, _ in p.factor_list()[1] if may_vanish(f)] for p in equations if not p.is_zero]
    if not all(choices):
        return
    require(choices, "the equilibria are not isolated")
    products = list(dict.fromkeys(reduce(operator.mul, factors).monic() for factors in choices))
    if len(unknowns) == 1:
        roots = sp.Poly(reduce(sp.Poly.gcd, products).as_expr(), *unknowns).real_roots()
        yield from ({unknowns[0]: number(root)} for root in set(roots) if root > 0)
        return
    steps = [(p, x) for p in products for x in unknowns if p.degree(x) == 1]
    if not steps:
        basis = [p.monic() for p in sp.groebner(products, *products[0].gens, order="lex", domain="QQ").polys]
        require(basis != products, "the equilibria could not be solved for")
        yield from positive_roots(basis, unknowns)
        return
    chosen, x = min(steps, key=lambda s: (may_vanish(s[0].diff(s[1])), s[0].total_degree(), s[0].length()))
    slope = chosen.diff(x)
    rest, others = chosen - slope * x, [p for p in products if p is not chosen]
    # With x first among the variables, the pseudo-remainder is what putting in x = -rest/slope leaves.
    order = [x, *(y for y in chosen.gens if y != x)]
    without = [p.reorder(*order).prem(chosen.reorder(*order)).reorder(*chosen.gens) for p in others]
    for root in positive_roots(without, [y for y in unknowns if y != x]):
        above, below = (number(p.as_expr().xreplace(root)) for p in (-rest, slope))
        if sign(above) * sign(below) > 0:
            yield root | {x: above / below}
    if may_vanish(slope):
        yield from positive_roots([*others, slope, rest], unknowns)


def admissible(model, flag):
    """Return the flag's point, once it is seen to meet every assumption and hypothesis."""
    witness, fixed = assigned(flag.get("witness", "")), flag.get("set", {})
    for name, value in witness.items():
        may_be_zero = name in model.rates or name.name.endswith("_star")
        require(value > 0 or (value == 0 and may_be_zero), f"{name} is not positive")
    values = witness | assigned(VALUES.get(flag.get("at"), ""))
    for _ in fixed:  # one set value may use another
        values |= {symbol(name): Point(model, {}, values).formula(text) for name, text in fixed.items()}
    point = Point(model, flag, values)
    for relation in flag.get("given", []):
        require(point.holds(relation), f"the hypothesis {relation} fails")
    if "witness" in flag and "at" not in flag:
        for relation in ASSUME:
            sides = [model.written(parse(side)) for side in re.split("[<>!=]+", relation)]
            unused = any(side.free_symbols - values.keys() for side in sides)
            require(unused or point.holds(relation), f"the assumption {relation} fails")
        if model.gains:
            point.spectral_radius()  # which tests the equilibrium, F and V
    if any(symbol(f"{x}_star") in witness for x in model.rates):
        point.endemic()
    return point


def differs(point, flag):
    if "faces" in flag:  # the claim is about every endemic equilibrium of a parameter set
        for state in point.equilibria():
            there = point.moved({symbol(f"{x}_star"): value for x, value in state.items()})
            if all(as_reported(there.value(row[2]), row[-1]) for row in flag["false"]):
                return "; ".join(is_false(there, *row) for row in flag["false"])
        raise Failed("no endemic equilibrium gives the reported value")
    found = [is_false(point, *row) for row in flag["false"]]
    return found[0] + (f", and {len(found) - 1} more" if found[1:] else "")


def is_false(point, left, op, right, *reported):
    b = point.value(right)
    require(as_reported(b, reported[-1]), f"the value is {short(b)}, and the report has {reported[-1]}")
    if op == "digits of":
        printed, unit = sp.Rational(left), sp.Integer(10) ** Decimal(left).as_tuple().exponent
        rounds = sign(abs(b - printed), unit / 2) <= 0
        truncates = b * printed >= 0 and sign(abs(b), abs(printed)) >= 0 > sign(abs(b), abs(printed) + unit)
        require(not rounds and not truncates, f"{short(b)} does give the printed {left}")
        return f"{short(b)} neither rounds nor truncates to {left}"
    a = point.value(left)
    if reported[0] == "not real":
        require(not a.is_real, "the printed formula is real here")
        return "the printed formula is not real here"
    require(as_reported(a, reported[0]), f"the value is {short(a)}, and the report has {reported[0]}")
    require(sign(a, b) not in SIGNS[op], f"{short(a)} {op} {short(b)} is true")
    return f"{short(a)} {op} {short(b)} is false"


def stability(point, flag):
    states = point.equilibria() if "faces" in flag else [point.endemic() if "endemic" in flag else point.dfe]
    for state in states:
        parts = [real for real, _ in eigenvalues(point.slopes(point.rates, point.model.moving, state))]
        for _ in point.totals():  # each conserved total adds an eigenvalue 0
            parts.remove(min(parts, key=abs))
        if sign(max(parts).evalf(DIGITS)) == {"stable": -1, "unstable": 1}[flag["found"]]:
            return f"it is {flag['found']}: the largest real part of an eigenvalue is {short(max(parts))}"
    raise Failed(f"the equilibrium is not {flag['found']}")


def count(point, flag):
    found = str(len(point.equilibria()))
    require(found == flag["found"] != flag["claimed"], f"the number of endemic equilibria is {found}")
    return f"the number of endemic equilibria is {found}, not {flag['claimed']}"


def undeclared(point, flag):
    model = point.model
    known = {*model.names, *model.rates, *model.define}
    known |= {symbol(f"{x}_{place}") for x in model.rates for place in ("star", "dfe")}
    require(known.isdisjoint(symbols(flag["names"])), "the model has one of these names")
    return f"the model has no {', '.join(flag['names'].split())}"


def main():
    sys.setrecursionlimit(20000)
    sys.stdout.reconfigure(errors="backslashreplace")
    print(" ".join(TITLE.split()))
    failures, model = 0, cache(Model)
    for flag in FLAGS:
        try:
            point = admissible(model(flag.get("model", "as declared")), flag)
            outcome, text = "ok    ", globals()[flag["check"]](point, flag)
        except Exception as error:
            outcome, text, failures = "FAILED", error if type(error) is Failed else repr(error), failures + 1
        print(outcome, ascii(flag["id"])[1:-1] + ":", text, flush=True)
    print(f"{len(FLAGS) - failures} of {len(FLAGS)} flags are reproduced.")
    edited = zlib.crc32(ascii([TITLE, EQUATIONS, DEFINE, ASSUME, VALUES, MODELS, FLAGS]).encode()) != SEAL
    if edited:
        print("The data were edited after the report was written.")
    return 1 if failures or edited else 0


if __name__ == "__main__":
    sys.exit(main())
