format: 1
id: network-detach-no-suitable-cells
title: A detach with cause 15 sends the handset to another location area of the network
clauses: [TS 24.008 4.7.4.2.2]
requires: [ps, auto-attach]
cells: {A: {rai: RAI-2}, B: {level: off}}
given: attached
steps:
  - {step: 1, use: detach-by-network, with: {cause: 15}}
  - {use: after-area-forbidden, with: {elsewhere: RAI-6}}
postamble: [{use: restart}]
