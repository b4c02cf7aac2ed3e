"""The API for a conference's history, and for deleted conferences."""
