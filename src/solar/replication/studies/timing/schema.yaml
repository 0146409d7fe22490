timing:
  type: object
  additionalProperties: false
  properties:
    repetitions: {$ref: "#/$defs/count"}
    settings: {$ref: "#/$defs/settings"}
    sides: {$ref: "#/$defs/sizes", minItems: 2}
    amdahl_setting: {$ref: "#/$defs/setting"}
    threshold_setting: {$ref: "#/$defs/setting"}
    resamples:
      type: object
      additionalProperties: false
      properties:
        scikit-learn: {type: integer, minimum: 1, maximum: 256}
        kernel: {type: integer, minimum: 1, maximum: 256}
