format: 1
parameters: {identity: P-TMSI-1}
steps:
  - {page: $identity, domain: ps, cause: terminatingBackgroundCall}
  - {expect: SERVICE REQUEST, with: {service-type: paging-response}}
  - {do: secure}
  - {do: release, with: {release-cause: normalEvent}}
