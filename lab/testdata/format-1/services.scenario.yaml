format: 1
id: stored-services
requires: [ps, cs]
passes: [power, flight-mode]
given: registered
steps:
  - {do: call}
  - {handset: answer}
  - {await: call-active}
  - {speech: 1s, loss: 5}
  - {do: hang-up}
  - {send-sms: Hello, domain: cs}
  - {handset: send-sms, with: Hello back}
  - {expect-sms: Hello back}
  - {load: /bytes/20000, goodput: 30}
  - {handset: flight-mode-on}
  - {load: /, fails: true}
