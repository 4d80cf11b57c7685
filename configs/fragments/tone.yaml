# The user presses a key in the active call, and the network starts and stops its tone.
format: 1
parameters: {key: "5"}
steps:
  - {handset: press-key, with: $key}
  - {expect: START DTMF, with: {keypad-facility: $key}}
  - {send: START DTMF ACKNOWLEDGE, with: {keypad-facility: $key}}
  - {expect: STOP DTMF}
  - {send: STOP DTMF ACKNOWLEDGE}
