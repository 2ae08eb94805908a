# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/samsung,ks0070b.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Samsung KS0070B character LCD controller

maintainers:
  - monolcd maintainers <maintainers@monolcd.invalid>

description:
  The KS0070B (S6A0070) drives up to 80 characters and takes the HD44780's
  instructions, a little more slowly. A node written for hit,hd44780 is valid
  here once its compatible string is changed.

properties:
  compatible:
    const: samsung,ks0070b

  data-gpios:
    description: DB4 to DB7, or DB0 to DB7.
    oneOf:
      - maxItems: 4
      - maxItems: 8

  enable-gpios:
    description: The E strobe.
    maxItems: 1

  rs-gpios:
    description: RS, which selects instructions or data.
    maxItems: 1

  rw-gpios:
    description: R/W, unless it is tied to ground.
    maxItems: 1

  backlight-gpios:
    description: Switches the backlight.
    maxItems: 1

  display-height-chars:
    description: Rows of characters on the glass.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 4

  display-width-chars:
    description:
      Characters in a row. The controller has room for 40 with two rows, and
      for 20 with more.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 64

  internal-buffer-width:
    description:
      Cells of display memory that belong to a row, and so the offset of the
      third and fourth rows from the first and second. Without it, that is 40
      for one or two rows, and display-width-chars for more.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 64

  samsung,split-line:
    description:
      The right half of the only row is wired as the controller's second line,
      as on most 16x1 modules.
    type: boolean

  samsung,read-enable:
    description:
      The module may drive the data lines. The host's pins must tolerate the
      module's supply voltage, or be behind a bidirectional level shifter.
    type: boolean

  clock-frequency:
    description: The lowest frequency at which the controller's oscillator may run.
    minimum: 50000
    maximum: 1000000
    default: 190000

  character-rom:
    description: The character set in the controller, by Hitachi's ROM code.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [a00, a02]
    default: a00

  character-encoding:
    description:
      How text is first taken. With auto, it is UTF-8, and other bytes are ROM
      codes.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [auto, utf-8, raw]
    default: auto

  refresh-interval-ms:
    description:
      How often the controller is verified or rewritten, to undo electrical
      noise. Zero is never.
    default: 60000

required:
  - compatible
  - data-gpios
  - enable-gpios
  - rs-gpios
  - display-height-chars
  - display-width-chars

dependencies:
  samsung,read-enable: [rw-gpios]

allOf:
  - if:
      required:
        - samsung,split-line
    then:
      properties:
        display-height-chars:
          const: 1
        display-width-chars:
          maximum: 40

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "samsung,ks0070b";
        data-gpios = <&gpio 22 GPIO_ACTIVE_HIGH>, <&gpio 23 GPIO_ACTIVE_HIGH>,
                     <&gpio 24 GPIO_ACTIVE_HIGH>, <&gpio 25 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&gpio 26 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 27 GPIO_ACTIVE_HIGH>;
        rw-gpios = <&gpio 19 GPIO_ACTIVE_HIGH>;
        samsung,read-enable;
        display-width-chars = <24>;
        display-height-chars = <2>;
    };
