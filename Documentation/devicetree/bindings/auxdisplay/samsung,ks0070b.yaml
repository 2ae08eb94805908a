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

  The module is either on GPIO lines or, as the child of an I2C bus, on a
  backpack with a PCF8574. A 40x4 module has two controllers, which share every
  line but E.

properties:
  compatible:
    const: samsung,ks0070b

  reg:
    description: The address of the backpack.
    maxItems: 1

  data-gpios:
    description: DB4 to DB7, or DB0 to DB7.
    oneOf:
      - maxItems: 4
      - maxItems: 8

  enable-gpios:
    minItems: 1
    items:
      - description: The E strobe.
      - description: That of the third and fourth rows, if they have their own.

  rs-gpios:
    description: RS, which selects instructions or data.
    maxItems: 1

  rw-gpios:
    description: R/W, unless it is tied to ground.
    maxItems: 1

  backlight-gpios:
    description: Switches the backlight, or each of its colours.
    minItems: 1
    maxItems: 3

  samsung,data-pins:
    description: The backpack's pins for DB4 to DB7; without it, P4 to P7.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 4
    maxItems: 4
    items:
      maximum: 7

  samsung,enable-pins:
    description:
      The backpack's pin for E; without it, P2. A second is for the third and
      fourth rows, and takes the place of R/W or of the backlight.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 2
    items:
      maximum: 7

  samsung,rs-pin:
    description: The backpack's pin for RS.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7
    default: 0

  samsung,rw-pin:
    description: The backpack's pin for R/W, or a spare one if that is grounded.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7
    default: 1

  samsung,backlight-pin:
    description: The backpack's pin for the backlight, or a spare one.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7
    default: 3

  samsung,backlight-active-low:
    description: A low level on that pin lights the backlight.
    type: boolean

  display-height-chars:
    description: Rows of characters on the glass.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 4

  display-width-chars:
    description:
      Characters in a row. A controller has room for 40 with two rows, and for
      20 with more.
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
      module's supply voltage, or be behind a level shifter with two
      supplies.
    type: boolean

  clock-frequency:
    description: The lowest frequency at which the controller's oscillator may run.
    minimum: 50000
    maximum: 1000000
    default: 190000

  character-rom:
    description:
      The character set in the controller. It is Hitachi's Japanese one, Hitachi's
      with Latin-1, the English/Cyrillic one of Winstar and others, or the
      English/European one.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [a00, a02, cyrillic, european]
    default: a00

  refresh-interval-ms:
    description:
      How often the controller is verified or rewritten, to undo electrical
      noise. Zero is never.
    default: 60000

required:
  - compatible
  - display-height-chars
  - display-width-chars

allOf:
  - $ref: text-display.yaml#
  - if:
      required:
        - reg
    then:
      patternProperties:
        "-gpios$": false
    else:
      patternProperties:
        "^samsung,.*-(pins?|active-low)$": false
      required:
        - data-gpios
        - enable-gpios
        - rs-gpios
      dependencies:
        samsung,read-enable: [rw-gpios]
  - if:
      required:
        - samsung,split-line
    then:
      properties:
        display-height-chars:
          const: 1
        display-width-chars:
          maximum: 40

unevaluatedProperties: false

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

  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@27 {
            compatible = "samsung,ks0070b";
            reg = <0x27>;
            display-width-chars = <20>;
            display-height-chars = <4>;
            backlight-default-on;
        };
    };
