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

TITLE = 'Sensitivity Analysis of an Untreated Liver-Stage Malaria'

# Each state, with its rate of change.
EQUATIONS = {
    'S_H': 'Lambda_h - S_H*mu_h - I_V*S_H*beta_1*beta_2',
    'L_UH': 'I_V*S_H*beta_1*beta_2*epsilon - L_UH*(alpha + mu_h)',
    'I_H': 'L_UH*alpha - I_H*(delta_1 + kappa + mu_h + rho_1)',
    'I_P': 'I_H*kappa - I_P*(delta_2 + mu_h + rho_2)',
    'R_H': 'I_H*rho_1 + I_P*rho_2 - R_H*mu_h',
    'S_V': 'Lambda_v - S_V*mu_v - I_H*S_V*beta_1*theta',
    'E_V': 'I_H*S_V*beta_1*theta - E_V*(beta_3 + mu_v)',
    'I_V': 'E_V*beta_3 - I_V*mu_v',
}

# Shorthands. `X_dfe` and `X_star` are the state X at the disease-free and at an endemic equilibrium.
DEFINE = {
    'm_1': 'alpha + mu_h',
    'm_2': 'delta_1 + kappa + mu_h + rho_1',
    'm_3': 'delta_2 + mu_h + rho_2',
    'R0_paper': ('sqrt(Lambda_h*Lambda_v*alpha*beta_1^2*beta_2*beta_3*epsilon*theta/(m_1*m_2*mu_h*mu_v^2*(beta_3 '
                 '+ mu_v)))'),
    'L': ('I_H/m_2 + L_UH*alpha/(m_1*m_2) + E_V*R0_paper*mu_v/(Lambda_v*beta_1*theta) + '
          'I_V*R0_paper*mu_v*(beta_3 + mu_v)/(Lambda_v*beta_1*beta_3*theta)'),
    'H_T_star': 'I_V_star*beta_1*beta_2',
    'X_1': 'm_1*m_2*mu_h*mu_v + Lambda_v*alpha*beta_1*epsilon*mu_h*theta',
    'X_2': 'm_1*m_2*mu_h^2*mu_v*(1 - R0_paper^2)',
    'a': 'S_V_star*beta_1*theta/m_2',
    'b': 'S_H_star*beta_1*beta_2/mu_v',
    'V': ('E_V + L_UH + S_H + S_V + a*(I_H - I_H_star - I_H_star*log(I_H/I_H_star)) + b*(I_V - I_V_star - '
          'I_V_star*log(I_V/I_V_star)) - E_V_star - L_UH_star - S_H_star - S_V_star - '
          'E_V_star*log(E_V/E_V_star) - L_UH_star*log(L_UH/L_UH_star) - S_H_star*log(S_H/S_H_star) - '
          'S_V_star*log(S_V/S_V_star)'),
}

# What is assumed, beyond that every parameter is positive.
ASSUME = [
    'epsilon <= 1',
    'beta_2 <= 1',
    'theta <= 1',
]

VALUES = {
    'table-1': ('mu_h=137/2500000, epsilon=1/2, Lambda_h=11/100000, beta_1=1/12500, beta_2=3/10, '
                'rho_1=11/5000, rho_2=11/5000, delta_1=333/1000, delta_2=333/1000, kappa=1/20, '
                'Lambda_v=71/1000, mu_v=1/25000, theta=83/10000, beta_3=1/18, alpha=1/17'),
}

# Each version of the model, with any equations or shorthands that it replaces. Its disease-free equilibrium
# (0 where not listed) and the new infections of its infected states are not trusted: `Point` tests them.
MODELS = {
    'as declared': {'dfe': {'S_H': 'Lambda_h/mu_h', 'S_V': 'Lambda_v/mu_v'},
                    'new_infections': {'L_UH': 'I_V*S_H*beta_1*beta_2*epsilon',
                                       'I_H': '0',
                                       'E_V': 'I_H*S_V*beta_1*theta',
                                       'I_V': '0'}},
    'reading literal': {'equations': {'E_V': 'I_H*S_V*beta_1*theta - E_V*(beta_2 + mu_v)',
                                      'I_V': 'E_V*beta_2 - I_V*mu_v'},
                        'dfe': {'S_H': 'Lambda_h/mu_h', 'S_V': 'Lambda_v/mu_v'},
                        'new_infections': {'L_UH': 'I_V*S_H*beta_1*beta_2*epsilon',
                                           'I_H': '0',
                                           'E_V': 'I_H*S_V*beta_1*theta',
                                           'I_V': '0'}},
    'reading literal, epsilon = 1': {'equations': {'E_V': 'I_H*S_V*beta_1*theta - E_V*(beta_2 + mu_v)',
                                       'I_V': 'E_V*beta_2 - I_V*mu_v'},
                         'define': {'epsilon': '1'},
                         'dfe': {'S_H': 'Lambda_h/mu_h', 'S_V': 'Lambda_v/mu_v'},
                         'new_infections': {'L_UH': 'I_V*S_H*beta_1*beta_2',
                                            'I_H': '0',
                                            'E_V': 'I_H*S_V*beta_1*theta',
                                            'I_V': '0'}},
    'epsilon = 1': {'define': {'epsilon': '1'},
                    'dfe': {'S_H': 'Lambda_h/mu_h', 'S_V': 'Lambda_v/mu_v'},
                    'new_infections': {'L_UH': 'I_V*S_H*beta_1*beta_2',
                                       'I_H': '0',
                                       'E_V': 'I_H*S_V*beta_1*theta',
                                       'I_V': '0'}},
}

# A flag holds at its `witness`, or `at` a set of VALUES, with the values in `set` and the hypotheses in `given`.
# `check` names the function below that shows it. Under `false` are the relations that fail, then the values that
# the report gives. A side in brackets names the method of `Point` that computes it.
FLAGS = [
    {'id': 'eq-7',
     'check': 'differs',
     'false': [('I_H*S_V*beta_1*theta - E_V*(beta_2 + mu_v)', '=', ('derivative', 'E_V'), '-311/36',
                '-791/36')],
     'witness': 'Lambda_h=1, Lambda_v=1, alpha=1, beta_1=1/3, beta_2=1/3, beta_3=7, delta_1=1, delta_2=1, '
                'epsilon=1/3, kappa=1, mu_h=1, mu_v=4, rho_1=1, rho_2=1, theta=1/2, S_H=1, L_UH=1, I_H=1/3, '
                'I_P=1, R_H=1, S_V=1/2, E_V=2, I_V=1'},
    {'id': 'eq-8',
     'check': 'differs',
     'false': [('E_V*beta_2 - I_V*mu_v', '=', ('derivative', 'I_V'), '-2/3', '38/3')],
     'witness': 'Lambda_h=1, Lambda_v=1, alpha=1, beta_1=1, beta_2=1/3, beta_3=7, delta_1=1, delta_2=1, '
                'epsilon=1/3, kappa=1, mu_h=1, mu_v=4, rho_1=1, rho_2=1, theta=1/2, S_H=1, L_UH=1, I_H=1, '
                'I_P=1, R_H=1, S_V=1, E_V=2, I_V=1/3'},
    {'id': 'theorem-1-line-2',
     'check': 'differs',
     'false': [('-S_H*(mu_h + beta_1*beta_2)', '<=', ('derivative', 'S_H'), '-27/5', '-103/5')],
     'witness': 'Lambda_h=4, Lambda_v=32, alpha=1, beta_1=4, beta_2=2/5, beta_3=1, delta_1=1, delta_2=1, '
                'epsilon=1/2, kappa=1, mu_h=1/5, mu_v=4, rho_1=1, rho_2=1, theta=5/6, S_H=3, L_UH=3, I_H=2, '
                'I_P=5, R_H=5, S_V=1, E_V=2, I_V=5'},
    {'id': 'eq-12',
     'check': 'differs',
     'false': [('Lambda_v - S_V*mu_v - S_V*beta_1*theta', '=', ('derivative', 'S_V'), '23/12', '71/36')],
     'witness': 'Lambda_h=1, Lambda_v=4, alpha=1, beta_1=1/3, beta_2=1/3, beta_3=1, delta_1=1, delta_2=1, '
                'epsilon=1/3, kappa=1, mu_h=1, mu_v=4, rho_1=1, rho_2=1, theta=1/2, S_H=1, L_UH=1, I_H=1/3, '
                'I_P=1, R_H=1, S_V=1/2, E_V=1, I_V=1'},
    {'id': 'eq-13',
     'check': 'differs',
     'false': [('I_H*S_V*beta_1*theta - E_V*(beta_2 + mu_v)', '=', ('derivative', 'E_V'), '-311/36',
                '-791/36')],
     'witness': 'Lambda_h=1, Lambda_v=1, alpha=1, beta_1=1/3, beta_2=1/3, beta_3=7, delta_1=1, delta_2=1, '
                'epsilon=1/3, kappa=1, mu_h=1, mu_v=4, rho_1=1, rho_2=1, theta=1/2, S_H=1, L_UH=1, I_H=1/3, '
                'I_P=1, R_H=1, S_V=1/2, E_V=2, I_V=1'},
    {'id': 'eq-14',
     'check': 'differs',
     'false': [('E_V*beta_2 - I_V*mu_v', '=', ('derivative', 'I_V'), '-2/3', '38/3')],
     'witness': 'Lambda_h=1, Lambda_v=1, alpha=1, beta_1=1, beta_2=1/3, beta_3=7, delta_1=1, delta_2=1, '
                'epsilon=1/3, kappa=1, mu_h=1, mu_v=4, rho_1=1, rho_2=1, theta=1/2, S_H=1, L_UH=1, I_H=1, '
                'I_P=1, R_H=1, S_V=1, E_V=2, I_V=1/3'},
    {'id': 'vector-G-literal',
     'model': 'reading literal',
     'check': 'differs',
     'false': [('E_V*(beta_3 + mu_v)', '=', ('transfers', 'E_V'), '22', '26/3'),
               ('I_V*mu_v - E_V*beta_3', '=', ('transfers', 'I_V'), '-38/3', '2/3')],
     'witness': 'Lambda_h=1, Lambda_v=1, alpha=1/2, beta_1=1, beta_2=1/3, beta_3=7, delta_1=7, delta_2=1, '
                'epsilon=1/3, kappa=1/5, mu_h=7, mu_v=4, rho_1=1/2, rho_2=1, theta=1/2, S_H=1, L_UH=3, '
                'I_H=1/3, I_P=1, R_H=1, S_V=1, E_V=2, I_V=1/3'},
    {'id': 'matrix-S',
     'check': 'differs',
     'false': [('0', '=', ('entry', 'L_UH', 'E_V'), '0', '5/1188'),
               ('0', '=', ('entry', 'L_UH', 'I_V'), '0', '5/756'),
               ('Lambda_v*beta_1*theta/(mu_v*(beta_3 + mu_v))', '=', ('entry', 'I_H', 'E_V'), '1/66', '0'),
               ('Lambda_v*beta_1*beta_3*theta/(mu_v^2*(beta_3 + mu_v))', '=', ('entry', 'I_H', 'I_V'),
                '7/264', '0'),
               ('0', '=', ('entry', 'E_V', 'L_UH'), '0', '1/1323'),
               ('0', '=', ('entry', 'E_V', 'I_H'), '0', '5/441'),
               ('Lambda_h*beta_1*beta_2*epsilon/(m_1*mu_h)', '=', ('entry', 'I_V', 'L_UH'), '2/567', '0'),
               ('Lambda_h*alpha*beta_1*beta_2*epsilon/(m_1*m_2*mu_h)', '=', ('entry', 'I_V', 'I_H'),
                '10/83349', '0')],
     'at_dfe': True,
     'matrix': 'next_generation',
     'states': 'L_UH I_H E_V I_V',
     'witness': 'Lambda_h=5, Lambda_v=4, alpha=1/2, beta_1=1/3, beta_2=1/3, beta_3=7, delta_1=7, delta_2=1, '
                'epsilon=1/3, kappa=1/5, mu_h=7, mu_v=4, rho_1=1/2, rho_2=1, theta=1/2'},
    {'id': 'r0-formula-literal',
     'model': 'reading literal',
     'check': 'differs',
     'false': [('R0_paper', '=', ('spectral_radius',), '0.00178359751974403', '0.00062011538483928')],
     'at_dfe': True,
     'witness': 'Lambda_h=5, Lambda_v=4, alpha=1/2, beta_1=1/3, beta_2=1/3, beta_3=7, delta_1=7, delta_2=1, '
                'epsilon=1/3, kappa=1/5, mu_h=7, mu_v=4, rho_1=1/2, rho_2=1, theta=1/2'},
    {'id': 'm2-definition',
     'check': 'differs',
     'false': [('m_2', '=', 'rho_1', '147/10', '1/2'),
               ('rho_1', '=', 'delta_1 + kappa + mu_h', '1/2', '71/5')],
     'witness': 'Lambda_h=1, Lambda_v=1, alpha=1, beta_1=1, beta_2=1/3, beta_3=1, delta_1=7, delta_2=1, '
                'epsilon=1/3, kappa=1/5, mu_h=7, mu_v=1, rho_1=1/2, rho_2=1, theta=1/2'},
    {'id': 'theorem-2-stable-literal',
     'model': 'reading literal',
     'check': 'stability',
     'found': 'unstable',
     'given': ['R0_paper < 1'],
     'witness': 'Lambda_h=1000000000, Lambda_v=40, alpha=1/100, beta_1=4, beta_2=5/7, beta_3=1/2, delta_1=1, '
                'delta_2=2, epsilon=1/6, kappa=50, mu_h=3, mu_v=80, rho_1=1/5, rho_2=1, theta=3/5'},
    {'id': 'theorem-2-unstable-literal',
     'model': 'reading literal',
     'check': 'stability',
     'found': 'stable',
     'given': ['R0_paper > 1'],
     'witness': 'Lambda_h=10000, Lambda_v=5, alpha=2, beta_1=2, beta_2=1/6, beta_3=5, delta_1=3, delta_2=1, '
                'epsilon=2/3, kappa=1/5, mu_h=5, mu_v=3, rho_1=1, rho_2=1, theta=2/5'},
    {'id': 'L-dot-line-2',
     'check': 'undeclared',
     'names': 'rho r_1 r_2 C_H R_c omega_v eta',
     'printed': ['I_V*S_H*alpha*beta_1*epsilon*rho/(r_1*r_2) - C_H - C_H*R_c*S_V*mu_v/omega_v - '
                 'I_V*R_c*mu_v^2*(beta_2 + mu_v)/(alpha*beta_2*eta*omega_v)']},
    {'id': 'L-dot-line-2-reread',
     'check': 'differs',
     'false': [('I_V*S_H*alpha*beta_1*beta_2*epsilon/(m_1*m_2) - I_H - I_H*R0_paper*S_V*mu_v/Lambda_v - '
                'I_V*R0_paper*mu_v^2*(beta_3 + mu_v)/(Lambda_v*beta_1*beta_3*theta)',
                '=', ('derivative', 'L'), '-0.355968984195295', '-0.355374451688714')],
     'witness': 'Lambda_h=5, Lambda_v=4, alpha=1/2, beta_1=1/3, beta_2=1/3, beta_3=7, delta_1=7, delta_2=1, '
                'epsilon=1/3, kappa=1/5, mu_h=7, mu_v=4, rho_1=1/2, rho_2=1, theta=1/2, S_H=3/2, L_UH=3, '
                'I_H=1/3, I_P=1, R_H=1, S_V=1/2, E_V=2, I_V=1/3'},
    {'id': 'L-dot-line-4',
     'check': 'undeclared',
     'names': 'lambda_h',
     'printed': ['(I_H + I_V*sqrt(alpha*beta_2*epsilon*lambda_h*mu_v^2*(beta_3 + '
                 'mu_v)/(Lambda_v*beta_3*m_1*m_2*theta)))*(R0_paper - 1)']},
    {'id': 'L-dot-line-4-reread',
     'check': 'differs',
     'false': [('(I_H + I_V*sqrt(Lambda_h*alpha*beta_2*epsilon*mu_v^2*(beta_3 + '
                'mu_v)/(Lambda_v*beta_3*m_1*m_2*theta)))*(R0_paper - 1)',
                '>=', ('derivative', 'L'), '-0.913339191873719', '-0.627347104294545')],
     'given': ['S_H <= Lambda_h/mu_h', 'S_V <= Lambda_v/mu_v'],
     'witness': 'Lambda_h=52, Lambda_v=4, alpha=1/2, beta_1=1/2, beta_2=1/6, beta_3=1/5, delta_1=3, '
                'delta_2=1, epsilon=1/4, kappa=5, mu_h=4, mu_v=1, rho_1=2, rho_2=1, theta=1/6, S_H=1/2, '
                'L_UH=1, I_H=1/3, I_P=4, R_H=7, S_V=1, E_V=3/2, I_V=3/2'},
    {'id': 'lyapunov-L-literal',
     'model': 'reading literal',
     'check': 'differs',
     'false': [(('derivative', 'L'), '<=', '0', '35292.6029888532', '0')],
     'given': ['R0_paper <= 1', 'S_H <= Lambda_h/mu_h', 'S_V <= Lambda_v/mu_v'],
     'witness': 'Lambda_h=1, Lambda_v=400, alpha=4, beta_1=1, beta_2=5/7, beta_3=1/10, delta_1=1, delta_2=1, '
                'epsilon=1, kappa=1, mu_h=1, mu_v=60, rho_1=4/5, rho_2=1, theta=1/3, S_H=3/5, L_UH=1, I_H=1, '
                'I_P=1, R_H=1, S_V=6, E_V=70000, I_V=1'},
    {'id': 'L-dot-zero-at-threshold',
     'check': 'differs',
     'false': [('0', '=', ('derivative', 'L'), '0', '-608/525')],
     'given': ['R0_paper = 1', 'S_H <= Lambda_h/mu_h', 'S_V <= Lambda_v/mu_v'],
     'witness': 'Lambda_h=3500/39, Lambda_v=26/5, alpha=2, beta_1=1/3, beta_2=3/4, beta_3=1/3, delta_1=1/2, '
                'delta_2=1, epsilon=1/5, kappa=2, mu_h=1/3, mu_v=1, rho_1=1/2, rho_2=1, theta=2/3, S_H=2, '
                'L_UH=3, I_H=1/3, I_P=1, R_H=1, S_V=5, E_V=2, I_V=1/3'},
    {'id': 'L-dot-zero-only-if',
     'check': 'differs',
     'false': [('0', '>', ('derivative', 'L'), '0', '0')],
     'set': {'I_H': '0', 'I_V': '0'},
     'given': ['R0_paper < 1', 'S_H <= Lambda_h/mu_h', 'S_V <= Lambda_v/mu_v', 'I_P > 0'],
     'witness': 'Lambda_h=3, Lambda_v=6, alpha=4, beta_1=3/2, beta_2=1/2, beta_3=1/2, delta_1=1/5, '
                'delta_2=1, epsilon=1, kappa=1/2, mu_h=1, mu_v=5, rho_1=3, rho_2=1, theta=1/5, S_H=3/2, '
                'L_UH=1, I_P=1/2, R_H=1, S_V=1/3, E_V=1'},
    {'id': 'eq-15',
     'check': 'differs',
     'false': [('X_2 + H_T_star*X_1', '=', '0', '1929272946.636', '0')],
     'witness': 'E_V_star=4378752/25, I_H_star=216/5, I_P_star=2, I_V_star=547344/25, L_UH_star=3258/25, '
                'Lambda_h=91349/50, Lambda_v=63491904/25, R_H_star=316/125, S_H_star=1/2, '
                'S_V_star=2189376/5, alpha=2, beta_1=1/3, beta_2=1/2, beta_3=1/2, delta_1=1/2, delta_2=1/5, '
                'epsilon=1/2, kappa=1/3, mu_h=5, mu_v=4, rho_1=1/5, rho_2=2, theta=1/8'},
    {'id': 'root',
     'check': 'differs',
     'false': [('H_T_star', '=', '-X_2/X_1', '91224/25', '2646621/313700')],
     'witness': 'E_V_star=4378752/25, I_H_star=216/5, I_P_star=2, I_V_star=547344/25, L_UH_star=3258/25, '
                'Lambda_h=91349/50, Lambda_v=63491904/25, R_H_star=316/125, S_H_star=1/2, '
                'S_V_star=2189376/5, alpha=2, beta_1=1/3, beta_2=1/2, beta_3=1/2, delta_1=1/2, delta_2=1/5, '
                'epsilon=1/2, kappa=1/3, mu_h=5, mu_v=4, rho_1=1/5, rho_2=2, theta=1/8'},
    {'id': 'theorem-3-unique-literal',
     'model': 'reading literal',
     'check': 'count',
     'claimed': '1',
     'found': '0',
     'faces': [''],
     'given': ['R0_paper > 1'],
     'witness': 'Lambda_h=29568/3125, Lambda_v=1/2, alpha=3, beta_1=3, beta_2=1/8, beta_3=2, delta_1=1/5, '
                'delta_2=1, epsilon=5/6, kappa=1/2, mu_h=2, mu_v=1/5, rho_1=3/2, rho_2=1, theta=1/5'},
    {'id': 'theorem-3-none-literal',
     'model': 'reading literal',
     'check': 'count',
     'claimed': '0',
     'found': '1',
     'faces': [''],
     'given': ['R0_paper <= 1'],
     'witness': 'E_V_star=33/200000, I_H_star=6994177601/66247899000, I_P_star=6994177601/86122268700000, '
                'I_V_star=1/20, L_UH_star=7350880658651/331239495000000, '
                'Lambda_h=51456164610557/18811875000, Lambda_v=2317623/2680403392, '
                'R_H_star=48959243207/5556275400000, S_H_star=566017810716127/124214810625, '
                'S_V_star=1993995512001/8376260600000, alpha=5, beta_1=3/500, beta_2=10/11, beta_3=1/250, '
                'delta_1=2/5, delta_2=3/5, epsilon=1/10, kappa=1/1000, mu_h=3/5, mu_v=3/1000, rho_1=1/20, '
                'rho_2=1/10, theta=500/501'},
    {'id': 'theorem-4-literal',
     'model': 'reading literal, epsilon = 1',
     'check': 'count',
     'claimed': '1',
     'found': '0',
     'faces': [''],
     'set': {'epsilon': '1'},
     'given': ['R0_paper > 1'],
     'witness': 'Lambda_h=88209/1960, Lambda_v=5, alpha=1/2, beta_1=7, beta_2=2/3, beta_3=4, delta_1=5, '
                'delta_2=2, kappa=2, mu_h=5, mu_v=3/2, rho_1=4, rho_2=7, theta=5/6'},
    {'id': 'eq-20',
     'model': 'epsilon = 1',
     'check': 'differs',
     'false': [('I_H_star*S_V_star*beta_1*theta', '=', 'E_V_star*m_3', '59290/9', '23716/27')],
     'set': {'epsilon': '1'},
     'witness': 'E_V_star=10780/9, I_H_star=22/15, I_P_star=2, I_V_star=1078/9, L_UH_star=77/18, '
                'Lambda_h=274/27, Lambda_v=1878415/9, R_H_star=94/5, S_H_star=1/2, S_V_star=40425, alpha=2, '
                'beta_1=1/3, beta_2=1/2, beta_3=1/2, delta_1=1/2, delta_2=1/5, kappa=1, mu_h=1/3, mu_v=5, '
                'rho_1=4, rho_2=1/5, theta=1/3'},
    {'id': 'V-dot-line-2',
     'model': 'epsilon = 1',
     'check': 'differs',
     'false': [('(1 - E_V_star/E_V)*(I_H*S_V*beta_1*theta - E_V*m_3) + (1 - '
                'L_UH_star/L_UH)*(I_V*S_H*beta_1*beta_2 - L_UH*m_1) + (1 - S_H_star/S_H)*(Lambda_h - '
                'S_H*mu_h - I_V*S_H*beta_1*beta_2) + (1 - S_V_star/S_V)*(Lambda_v - S_V*mu_v - '
                'I_V*S_H*beta_1*theta) + a*(1 - I_H_star/I_H)*(L_UH*alpha - I_H*m_2) + b*(1 - '
                'I_V_star/I_V)*(E_V*beta_3 - I_V*mu_v)',
                '=', ('derivative', 'V'), '-16874022494.7532', '-16874019789.2865')],
     'set': {'epsilon': '1'},
     'witness': 'E_V_star=10780/9, I_H_star=22/15, I_P_star=2, I_V_star=1078/9, L_UH_star=77/18, '
                'Lambda_h=274/27, Lambda_v=1878415/9, R_H_star=94/5, S_H_star=1/2, S_V_star=40425, alpha=2, '
                'beta_1=1/3, beta_2=1/2, beta_3=1/2, delta_1=1/2, delta_2=1/5, kappa=1, mu_h=1/3, mu_v=5, '
                'rho_1=4, rho_2=1/5, theta=1/3, S_H=3/2, L_UH=3, I_H=1/3, I_P=1, R_H=1, S_V=1/2, E_V=2, '
                'I_V=1/3'},
    {'id': 'V-dot-line-3',
     'model': 'epsilon = 1',
     'check': 'differs',
     'false': [('(1 - E_V_star/E_V)*(I_H*S_V*beta_1*theta - E_V*m_3) + (1 - '
                'L_UH_star/L_UH)*(I_V*S_H*beta_1*beta_2 - L_UH*m_1) + (1 - S_H_star/S_H)*(S_H_star*mu_h + '
                'I_V_star*S_H_star*beta_1*beta_2 - S_H*mu_h - I_V*S_H*beta_1*beta_2) + (1 - '
                'S_V_star/S_V)*(Lambda_v - S_V*mu_v - I_V*S_H*beta_1*theta) + a*(1 - '
                'I_H_star/I_H)*(L_UH*alpha - I_H*m_2) + b*(1 - I_V_star/I_V)*(E_V*beta_3 - I_V*mu_v)',
                '=', ('derivative', 'V'), '-16874022494.7532', '-16874019789.2865')],
     'set': {'epsilon': '1'},
     'witness': 'E_V_star=10780/9, I_H_star=22/15, I_P_star=2, I_V_star=1078/9, L_UH_star=77/18, '
                'Lambda_h=274/27, Lambda_v=1878415/9, R_H_star=94/5, S_H_star=1/2, S_V_star=40425, alpha=2, '
                'beta_1=1/3, beta_2=1/2, beta_3=1/2, delta_1=1/2, delta_2=1/5, kappa=1, mu_h=1/3, mu_v=5, '
                'rho_1=4, rho_2=1/5, theta=1/3, S_H=3/2, L_UH=3, I_H=1/3, I_P=1, R_H=1, S_V=1/2, E_V=2, '
                'I_V=1/3'},
    {'id': 'V-dot-line-4',
     'model': 'epsilon = 1',
     'check': 'differs',
     'false': [('E_V_star*m_3 + L_UH_star*m_1 + 2*S_H_star*mu_h + 2*S_V_star*mu_v + I_H_star*a*m_2 + '
                'I_V_star*b*mu_v + I_H_star*S_V_star*beta_1*theta + I_V_star*S_H_star*beta_1*beta_2 - '
                'S_H*mu_h - S_V*mu_v - S_H_star^2*mu_h/S_H - S_V_star^2*mu_v/S_V - E_V*I_V_star*b*beta_3/I_V '
                '- I_H_star*L_UH*a*alpha/I_H - I_H_star*S_V_star^2*beta_1*theta/S_V - '
                'I_V_star*S_H_star^2*beta_1*beta_2/S_H - E_V_star*I_H*S_V*beta_1*theta/E_V - '
                'I_V*L_UH_star*S_H*beta_1*beta_2/L_UH',
                '=', ('derivative', 'V'), '-16874030100.7106', '-16874019789.2865')],
     'set': {'epsilon': '1'},
     'witness': 'E_V_star=10780/9, I_H_star=22/15, I_P_star=2, I_V_star=1078/9, L_UH_star=77/18, '
                'Lambda_h=274/27, Lambda_v=1878415/9, R_H_star=94/5, S_H_star=1/2, S_V_star=40425, alpha=2, '
                'beta_1=1/3, beta_2=1/2, beta_3=1/2, delta_1=1/2, delta_2=1/5, kappa=1, mu_h=1/3, mu_v=5, '
                'rho_1=4, rho_2=1/5, theta=1/3, S_H=3/2, L_UH=3, I_H=1/3, I_P=1, R_H=1, S_V=1/2, E_V=2, '
                'I_V=1/3'},
    {'id': 'V-dot-line-4-reread',
     'model': 'epsilon = 1',
     'check': 'differs',
     'false': [('E_V_star*(beta_3 + mu_v) + L_UH_star*m_1 + 2*S_H_star*mu_h + 2*S_V_star*mu_v + '
                'I_H_star*a*m_2 + I_V_star*b*mu_v + I_H_star*S_V_star*beta_1*theta + '
                'I_V_star*S_H_star*beta_1*beta_2 - S_H*mu_h - S_V*mu_v - S_H_star^2*mu_h/S_H - '
                'S_V_star^2*mu_v/S_V - E_V*I_V_star*b*beta_3/I_V - I_H_star*L_UH*a*alpha/I_H - '
                'I_H_star*S_V_star^2*beta_1*theta/S_V - I_V_star*S_H_star^2*beta_1*beta_2/S_H - '
                'E_V_star*I_H*S_V*beta_1*theta/E_V - I_V*L_UH_star*S_H*beta_1*beta_2/L_UH',
                '=', ('derivative', 'V'), '-16874024391.3032', '-16874019789.2865')],
     'set': {'epsilon': '1'},
     'witness': 'E_V_star=10780/9, I_H_star=22/15, I_P_star=2, I_V_star=1078/9, L_UH_star=77/18, '
                'Lambda_h=274/27, Lambda_v=1878415/9, R_H_star=94/5, S_H_star=1/2, S_V_star=40425, alpha=2, '
                'beta_1=1/3, beta_2=1/2, beta_3=1/2, delta_1=1/2, delta_2=1/5, kappa=1, mu_h=1/3, mu_v=5, '
                'rho_1=4, rho_2=1/5, theta=1/3, S_H=3/2, L_UH=3, I_H=1/3, I_P=1, R_H=1, S_V=1/2, E_V=2, '
                'I_V=1/3'},
    {'id': 'V-dot-line-5',
     'check': 'undeclared',
     'names': 'E_H E_H_star',
     'printed': ['S_H_star*mu_h*(2 - S_H/S_H_star - S_H_star/S_H) + S_V_star*mu_v*(2 - S_V/S_V_star - '
                 'S_V_star/S_V) + 3*I_H_star*S_V_star*beta_1*theta + 3*I_V_star*S_H_star*beta_1*beta_2 - '
                 'I_H_star*S_V_star^2*beta_1*theta/S_V - I_V_star*S_H_star^2*beta_1*beta_2/S_H - '
                 'E_V_star*I_H*S_V*beta_1*theta/E_V - I_V*L_UH_star*S_H*beta_1*beta_2/L_UH - '
                 'I_H_star^2*L_UH*S_V_star*beta_1*theta/(I_H*L_UH_star) - '
                 'E_V*I_V_star^2*S_H_star*beta_1*beta_2*(3 - S_H_star/S_H - E_H*I_H_star/(E_H_star*I_H) - '
                 'E_H_star*I_H*S_H/(E_H*I_H_star*S_H_star))/(E_V_star*I_V)']},
    {'id': 'V-dot-line-6',
     'model': 'epsilon = 1',
     'check': 'differs',
     'false': [('S_H_star*mu_h*(2 - S_H/S_H_star - S_H_star/S_H) + S_V_star*mu_v*(2 - S_V/S_V_star - '
                'S_V_star/S_V) + I_H_star*S_V_star*beta_1*theta*(3 - S_V_star/S_V - '
                'E_V_star*I_H/(E_V*I_H_star) - '
                'E_V*I_V_star^2*S_H_star*beta_2/(E_V_star*I_H_star*I_V*S_V_star*theta)) + '
                'I_V_star*S_H_star*beta_1*beta_2*(3 - S_H_star/S_H - L_UH_star*S_H/(L_UH*S_H_star) - '
                'I_H_star^2*L_UH*S_V_star*theta/(I_H*I_V_star*L_UH_star*S_H_star*beta_2))',
                '=', ('derivative', 'V'), '-16874921092.5455', '-16874019789.2865')],
     'set': {'epsilon': '1'},
     'witness': 'E_V_star=10780/9, I_H_star=22/15, I_P_star=2, I_V_star=1078/9, L_UH_star=77/18, '
                'Lambda_h=274/27, Lambda_v=1878415/9, R_H_star=94/5, S_H_star=1/2, S_V_star=40425, alpha=2, '
                'beta_1=1/3, beta_2=1/2, beta_3=1/2, delta_1=1/2, delta_2=1/5, kappa=1, mu_h=1/3, mu_v=5, '
                'rho_1=4, rho_2=1/5, theta=1/3, S_H=3/2, L_UH=3, I_H=1/3, I_P=1, R_H=1, S_V=1/2, E_V=2, '
                'I_V=1/3'},
    {'id': 'V-dot-line-6-step',
     'model': 'epsilon = 1',
     'check': 'differs',
     'false': [('S_H_star*mu_h*(2 - S_H/S_H_star - S_H_star/S_H) + S_V_star*mu_v*(2 - S_V/S_V_star - '
                'S_V_star/S_V) + 3*I_H_star*S_V_star*beta_1*theta + 3*I_V_star*S_H_star*beta_1*beta_2 - '
                'I_H_star*S_V_star^2*beta_1*theta/S_V - I_V_star*S_H_star^2*beta_1*beta_2/S_H - '
                'E_V_star*I_H*S_V*beta_1*theta/E_V - I_V*L_UH_star*S_H*beta_1*beta_2/L_UH - '
                'E_V*I_V_star^2*S_H_star*beta_1*beta_2/(E_V_star*I_V) - '
                'I_H_star^2*L_UH*S_V_star*beta_1*theta/(I_H*L_UH_star)',
                '=',
                'S_H_star*mu_h*(2 - S_H/S_H_star - S_H_star/S_H) + S_V_star*mu_v*(2 - S_V/S_V_star - '
                'S_V_star/S_V) + I_H_star*S_V_star*beta_1*theta*(3 - S_V_star/S_V - '
                'E_V_star*I_H/(E_V*I_H_star) - '
                'E_V*I_V_star^2*S_H_star*beta_2/(E_V_star*I_H_star*I_V*S_V_star*theta)) + '
                'I_V_star*S_H_star*beta_1*beta_2*(3 - S_H_star/S_H - L_UH_star*S_H/(L_UH*S_H_star) - '
                'I_H_star^2*L_UH*S_V_star*theta/(I_H*I_V_star*L_UH_star*S_H_star*beta_2))',
                '-16874024391.3032', '-16874921092.5455')],
     'set': {'epsilon': '1'},
     'witness': 'E_V_star=10780/9, I_H_star=22/15, I_P_star=2, I_V_star=1078/9, L_UH_star=77/18, '
                'Lambda_h=274/27, Lambda_v=1878415/9, R_H_star=94/5, S_H_star=1/2, S_V_star=40425, alpha=2, '
                'beta_1=1/3, beta_2=1/2, beta_3=1/2, delta_1=1/2, delta_2=1/5, kappa=1, mu_h=1/3, mu_v=5, '
                'rho_1=4, rho_2=1/5, theta=1/3, S_H=3/2, L_UH=3, I_H=1/3, I_P=1, R_H=1, S_V=1/2, E_V=2, '
                'I_V=1/3'},
    {'id': 'means-bracket-3',
     'model': 'epsilon = 1',
     'check': 'differs',
     'false': [('3 - S_H_star/S_H - I_V*L_UH_star*S_H/(I_V_star*L_UH*S_H_star) - '
                'I_H_star^2*L_UH*S_V_star*theta/(I_H*I_V_star*L_UH_star*S_H_star*beta_2)',
                '<=', '0', '1.0830181428656', '0')],
     'set': {'epsilon': '1'},
     'witness': 'E_V_star=15/4, I_H_star=2/5, I_P_star=40/303, I_V_star=60, L_UH_star=7213/500, '
                'Lambda_h=7510370351/250000000, Lambda_v=153/8, R_H_star=52121/4545, '
                'S_H_star=80980351/15000000, S_V_star=1275/4, alpha=2, beta_1=1/10, beta_2=100/109, '
                'beta_3=4/5, delta_1=70, delta_2=1, kappa=2, mu_h=3/50, mu_v=1/20, rho_1=7/100, rho_2=5, '
                'theta=1/4, S_H=40, L_UH=1, I_H=5, I_P=1, R_H=1, S_V=1, E_V=1, I_V=1'},
    {'id': 'means-bracket-4',
     'model': 'epsilon = 1',
     'check': 'differs',
     'false': [('3 - S_V_star/S_V - E_V_star*I_H*S_V/(E_V*I_H_star*S_V_star) - '
                'E_V*I_V_star^2*S_H_star*beta_2/(E_V_star*I_H_star*I_V*S_V_star*theta)',
                '<=', '0', '5053219/1800000', '0')],
     'set': {'epsilon': '1'},
     'witness': 'E_V_star=528, I_H_star=22/3, I_P_star=1, I_V_star=264, L_UH_star=88/5, Lambda_h=186, '
                'Lambda_v=26208/5, R_H_star=116/15, S_H_star=2, S_V_star=2592/5, alpha=5, beta_1=1, '
                'beta_2=1/3, beta_3=2, delta_1=1, delta_2=1/3, kappa=1, mu_h=5, mu_v=4, rho_1=5, rho_2=2, '
                'theta=5/6, S_H=1, L_UH=1, I_H=3/100, I_P=1, R_H=1, S_V=20000, E_V=500, I_V=200000'},
    {'id': 'lyapunov-V',
     'model': 'epsilon = 1',
     'check': 'differs',
     'false': [(('derivative', 'V'), '<=', '0', '127.373947507744', '0')],
     'set': {'epsilon': '1'},
     'given': ['R0_paper > 1', 'S_H <= Lambda_h/mu_h', 'S_V <= Lambda_v/mu_v'],
     'witness': 'E_V_star=1808/4332869, I_H_star=1/50, I_P_star=2/1251125, I_V_star=14464000/38995821, '
                'L_UH_star=591/200000, Lambda_h=8518017770739/1157120000000, Lambda_v=452/25, '
                'R_H_star=10809/50045, S_H_star=8504169647859/57856000000, S_V_star=108480/541, alpha=4, '
                'beta_1=9/1000, beta_2=1/41, beta_3=80, delta_1=1/1000, delta_2=2/5, kappa=1/25, mu_h=1/20, '
                'mu_v=9/100, rho_1=1/2, rho_2=500, theta=25/27, S_H=2, L_UH=100, I_H=1, I_P=1, R_H=1, '
                'S_V=200, E_V=4/5, I_V=1'},
    {'id': 'table-2/alpha',
     'check': 'differs',
     'false': [('-0.00046', 'digits of', ('elasticity', 'R0_paper', 'alpha'), '0.000465366464601577')],
     'at_dfe': True,
     'at': 'table-1'},
]

# A checksum of the data above, which shows an edit even where no flag depends on it.
SEAL = 666021517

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

    @cached_property
    def matrix(self):
        kind, states = self.flag["matrix"], symbols(self.flag["states"])
        if kind.startswith("jacobian"):
            return self.slopes(self.rates, states, self.values if kind == "jacobian" else self.dfe)
        F, V = self.split(states)
        if kind in ("F", "V"):
            return F if kind == "F" else V
        return V.inv(method="LU") if kind == "V_inverse" else F * V.inv(method="LU")

    def entry(self, row, column):
        place = self.flag["states"].split().index
        return self.matrix[place(row), place(column)] * (-1 if self.flag.get("negated") else 1)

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
