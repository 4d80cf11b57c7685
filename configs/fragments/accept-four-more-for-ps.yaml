# After a first such accept, four combined updates are accepted for PS alone, T3311 apart: 15 s, from 10 % less to 10 % and 5 s more.
format: 1
parameters: {cause: 17}
steps:
  - repeat: 4
    steps:
      - {expect: ROUTING AREA UPDATE REQUEST, with: {update-type: combined-with-imsi-attach}, after: 13.5s, within: 21.5s}
      - {do: secure}
      - {send: ROUTING AREA UPDATE ACCEPT, with: {update-result: ra, cause: $cause}}
      - {do: release-when-idle}
