format: 1
shielded: true
state: state
radio:
  device: driver=absent
  uarfcn: 4400
  band: VI
  tx-gain: 10
  rx-gain: 30
  tx-antenna: TX/RX
  rx-antenna: RX2
  clock: external
  ppm: -0.5
  lo-offset: 2.5
  lead: 40ms
network: {tun: umts0, dns: 192.0.2.53}
handset:
  control: at
  port: /dev/serial/by-id/absent
  baud: 9600
  profile: modem.profile.yaml
  run: {remove-power: "true", restore-power: "true"}
  ask: [dial]
  prompt-timeout: 1min
  features: {flight-mode: false}
subscribers:
  - {imsi: 001010123456789, algorithm: xor, k: 000102030405060708090a0b0c0d0e0f}
  - {imsi: 001010123456788, algorithm: milenage, k: 000102030405060708090a0b0c0d0e0f, opc: 0f0e0d0c0b0a09080706050403020100}
