# The shop's web service.
name: shop
version: "5.9"
build: 41 # raised by each release
hosts:
  - a.example
jobs:
  - id: 1
    enabled: true
  - id: 2
    enabled: false # the nightly export
limits:
  memory: 512
  cpu: null
