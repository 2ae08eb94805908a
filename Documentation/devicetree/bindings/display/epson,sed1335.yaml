# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/epson,sed1335.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Epson SED1335 and RAiO RA8835 monochrome LCD controllers

maintainers:
  - monolcd maintainers <maintainers@monolcd.invalid>

description:
  A module with one of these controllers, its display RAM and a single-scan
  panel. Its parallel bus is wired to GPIOs or to the CPU's memory bus. The module
  is strapped for the 8080 bus (/WR, /RD) or for the 6800 bus (E, R/W).

properties:
  compatible:
    enum:
      - epson,sed1335
      - raio,ra8835

  reg:
    items:
      - description: The data address, at which A0 is low.
      - description: The command address, at which A0 is high.

  data-gpios:
    description: DB0 to DB7.
    minItems: 8
    maxItems: 8

  a0-gpios:
    description: A0, which selects commands or data.
    maxItems: 1

  wr-gpios:
    description: The 8080 bus's /WR, normally GPIO_ACTIVE_LOW.
    maxItems: 1

  rd-gpios:
    description:
      The 8080 bus's /RD, normally GPIO_ACTIVE_LOW. Give it only if the module
      may drive the data lines; otherwise tie /RD high.
    maxItems: 1

  enable-gpios:
    description: The 6800 bus's E.
    maxItems: 1

  rw-gpios:
    description:
      The 6800 bus's R/W, active for a read. Give it only if the module may
      drive the data lines; otherwise tie R/W low.
    maxItems: 1

  cs-gpios:
    description: /CS, normally GPIO_ACTIVE_LOW, unless it is tied low.
    maxItems: 1

  reset-gpios:
    description:
      /RST, normally GPIO_ACTIVE_LOW. It must be pulled up, since a reset that
      lasts puts DC on the glass.
    maxItems: 1

  clock-frequency:
    description:
      The module's oscillator, from which the bus timing and the frame rate
      follow.
    minimum: 1000000
    maximum: 18000000
    default: 8000000

  vdd-supply:
    description: The logic supply.

  lcd-supply:
    description:
      The panel's drive voltage, VEE. The controller can sleep only while this
      is off.

  backlight-default-on: false

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: How far the module is turned counter-clockwise, in degrees.
    enum: [0, 90, 180, 270]
    default: 0

  width-mm:
    description: The width of the panel's active area, before any rotation.

  height-mm:
    description: The height of the panel's active area, before any rotation.

  refresh-interval-ms:
    description:
      How often the controller's state must be checked or rewritten, given the
      electrical noise around it. Zero means never.
    oneOf:
      - const: 0
      - minimum: 100
        maximum: 86400000
    default: 60000

  epson,width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Pixels in a row of the panel. With rows padded to whole bytes, a frame
      must fit in the RAM, and in 32 KiB.
    minimum: 1
    maximum: 1920
    default: 320

  epson,height:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Rows of the panel.
    minimum: 1
    maximum: 256
    default: 240

  epson,ram-size:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Bytes of display RAM, from address 0.
    minimum: 1024
    maximum: 65536
    default: 32768

  epson,read-enable:
    type: boolean
    description: The module may drive the memory bus's data lines.

  epson,strobe-ns:
    description:
      On a memory bus, the longest strobe that the bus makes. On GPIOs, the
      shortest strobe that the cable and any level shifters need. Whatever that
      adds to 150 ns is also added to the setup and hold times, and to the gap
      between strobes.
    minimum: 150
    maximum: 10000
    default: 150

  epson,negative:
    type: boolean
    description: A driven pixel is light, as on white-on-blue panels.

  epson,plain-writes:
    type: boolean
    description:
      The controller is a clone that is reliable only with left-to-right writes,
      whole cursor addresses and a fixed start address.

  epson,wait-for-retrace:
    type: boolean
    description:
      The panel shows snow unless RAM is accessed only while the status flag
      shows the retrace.

required:
  - compatible

oneOf:
  - required:
      - reg
  - required:
      - data-gpios
      - a0-gpios
    oneOf:
      - required:
          - wr-gpios
      - required:
          - enable-gpios

dependencies:
  a0-gpios: [data-gpios]
  cs-gpios: [data-gpios]
  data-gpios: [a0-gpios]
  wr-gpios: [data-gpios]
  enable-gpios: [data-gpios]
  rd-gpios: [wr-gpios]
  rw-gpios: [enable-gpios]
  epson,read-enable: [reg]

allOf:
  - $ref: /schemas/auxdisplay/text-display.yaml#
  - if:
      required:
        - epson,wait-for-retrace
    then:
      anyOf:
        - required:
            - rd-gpios
        - required:
            - rw-gpios
        - required:
            - epson,read-enable

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "epson,sed1335";
        data-gpios = <&gpio 4 GPIO_ACTIVE_HIGH>, <&gpio 5 GPIO_ACTIVE_HIGH>,
                     <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 7 GPIO_ACTIVE_HIGH>,
                     <&gpio 8 GPIO_ACTIVE_HIGH>, <&gpio 9 GPIO_ACTIVE_HIGH>,
                     <&gpio 10 GPIO_ACTIVE_HIGH>, <&gpio 11 GPIO_ACTIVE_HIGH>;
        a0-gpios = <&gpio 12 GPIO_ACTIVE_HIGH>;
        wr-gpios = <&gpio 13 GPIO_ACTIVE_LOW>;
        rd-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
        reset-gpios = <&gpio 16 (GPIO_ACTIVE_LOW | GPIO_PULL_UP)>;
        clock-frequency = <10000000>;
        lcd-supply = <&vee>;
        backlight = <&backlight>;
        epson,width = <240>;
        epson,height = <128>;
        epson,ram-size = <8192>;
    };

  - |
    display@8000000 {
        compatible = "raio,ra8835";
        reg = <0x8000000 1>, <0x8000001 1>;
        clock-frequency = <10000000>;
        epson,read-enable;
    };
