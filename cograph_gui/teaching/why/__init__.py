"""Why each rule holds: a step derived on a small block matrix, one operation at a time."""
