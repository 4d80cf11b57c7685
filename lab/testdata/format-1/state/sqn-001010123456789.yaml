# No sequence number above this one has been used.
format: 1
sqn: "000000018020"
