"""The values that the command's flags may have. Nothing is imported here, so that help is instant."""

METHODS = {
    "recommended": "spike-and-slab regression",
    "ebic": "solar with an extended BIC",
    "solar": "solar as the paper describes it",
    "bsolar": "bsolar-3",
    "lasso": "cross-validated lasso",
    "bolasso": "bolasso",
    "stability": "stability selection",
}
FAMILIES = ("linear", "logistic", "poisson", "cox")
SHAPES = ("linear", "flexible")
TRANSFORMS = ("log", "log1p", "sqrt")
