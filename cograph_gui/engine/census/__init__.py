"""Every cograph of an order, and searching them by their properties."""
