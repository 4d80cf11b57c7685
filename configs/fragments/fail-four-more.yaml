# After a first failure, four more attaches or updates fail, T3311 apart: 15 s, from 10 % less to 10 % and 5 s more.
format: 1
parameters: {request: ATTACH REQUEST, reject: ATTACH REJECT, cause: 17, t3302: absent}
steps:
  - repeat: 4
    steps:
      - {expect: $request, after: 13.5s, within: 21.5s}
      - {use: refuse-registration, with: {reject: $reject, cause: $cause, t3302: $t3302}}
