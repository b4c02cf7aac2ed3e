"""What talks mean: the sentence model, and the embeddings that it makes on this machine. No text is sent anywhere."""
