houses:
  type: object
  additionalProperties: false
  properties:
    seeds: {$ref: "#/$defs/count"}
    folds: {type: integer, minimum: 2}
    methods:
      type: array
      minItems: 1
      uniqueItems: true
      items: {$ref: "#/$defs/houses-method"}
    sydney:
      type: object
      additionalProperties: false
      properties:
        file: {type: string}
        download: {type: boolean}
        url: {type: string, pattern: "^https?://"}
        blob: {type: string, pattern: "^[0-9a-f]{40}$"}
    datasets:
      type: array
      items:
        type: object
        additionalProperties: false
        required: [name, file, target]
        properties:
          name: {$ref: "#/$defs/name"}
          file: {type: string}
          target: {type: string}
          log: {$ref: "#/$defs/words"}
          read:
            type: object
            additionalProperties: false
            properties:
              drop: {$ref: "#/$defs/words"}
              categorical: {$ref: "#/$defs/words"}
              missing: {$ref: "#/$defs/words"}
              sheet: {type: string}
              encoding: {type: string}
              delimiter: {type: string}
              decimal: {enum: [".", ","]}
              header_row: {$ref: "#/$defs/count"}
