"""Planning: how often, when and where each workshop is offered, worked out together with the seats."""
