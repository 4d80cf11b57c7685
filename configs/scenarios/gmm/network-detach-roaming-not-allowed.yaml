format: 1
id: network-detach-roaming-not-allowed
title: A detach with cause 13 forbids the location area, and sends the handset to other networks
clauses: [TS 24.008 4.7.4.2.2]
requires: [ps, auto-attach]
cells: {A: {rai: RAI-2}, B: {level: off}}
given: attached
steps:
  - {step: 1, use: detach-by-network, with: {cause: 13}}
  - {use: after-area-forbidden, with: {elsewhere: RAI-1}}
postamble: [{use: restart}]
