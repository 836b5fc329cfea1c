name: Hardware report
description: What the hardware check found on your module, whether it passed or not.
title: "Hardware report: "
body:
  - type: markdown
    attributes:
      value: |
        `docs/troubleshooting.md` says how to run the check. It takes about two minutes.
        A pass is as useful as a failure.
  - type: textarea
    id: report
    attributes:
      label: Report
      description: The end of the output, from "Address" to "Result". If the module did not start, the error.
      render: text
    validations:
      required: true
  - type: input
    id: module
    attributes:
      label: Module
      description: Its size, the chip that it was sold as, what is printed on it, and a link if you have one.
      placeholder: 0.96", sold as SSD1306, four pins
    validations:
      required: true
  - type: input
    id: host
    attributes:
      label: Board and supply
      placeholder: Pico, module on 3.3 V
    validations:
      required: true
  - type: input
    id: version
    attributes:
      label: Version of pmoled
      description: The release, or the output of `git rev-parse --short HEAD`.
    validations:
      required: true
  - type: textarea
    id: seen
    attributes:
      label: What you saw
      description: For each screen that failed, a photo or a few words, and whether the advice cured it.
