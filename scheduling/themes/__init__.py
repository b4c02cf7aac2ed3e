"""What talks are about: how alike they are, what people may wish for, and tracks and names for groups of them."""
