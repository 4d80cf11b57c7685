format: 1
shielded: true
radio: {device: driver=absent, uarfcn: 10700, lead: auto}
handset: {control: adb, serial: absent, profile: phone}
subscribers: [{imsi: 001010123456789, algorithm: xor, k: 000102030405060708090a0b0c0d0e0f}]
