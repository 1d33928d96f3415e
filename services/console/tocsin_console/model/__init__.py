"""The read model: tables that follow the topics, and the questions that they answer."""
