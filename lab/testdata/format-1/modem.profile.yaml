format: 1
features:
  {ps: true, cs: true, mode-a: true, mode-c: false, switch-off: true, flight-mode: true, auto-attach: false,
   usim-removal: false, user-detach: true, auto-reattach: true, later-causes: false}
access-class: 3
imei: 00101000123456
imeisv: 0010100012345601
patience: 2min
commands:
  power-off: AT+CFUN=4
  load-page: [AT+HTTPINIT, 'AT+HTTPPARA="URL","$1"']
  detach-all: []
