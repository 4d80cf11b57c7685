format: 1
virtual:
  link: iq
  lead: 10ms
  block-loss: 0
  delay: 3us
  noise-rise: 1
  frequency-offset: 100
  echo-delay: 1042ns
  echo-gain: -6
  dc-spur: -40
  sample-bits: 12
  usim: {imsi: 999700000000001, algorithm: milenage, k: 000102030405060708090a0b0c0d0e0f, op: 0f0e0d0c0b0a09080706050403020100}
network: {plmn: 999-70, signalling: dch-13.6, ciphering: uea2, integrity: uia2, rate: 64/384}
subscribers:
  - {imsi: 999700000000001, algorithm: milenage, k: 000102030405060708090a0b0c0d0e0f, op: 0f0e0d0c0b0a09080706050403020100, amf: 8000}
