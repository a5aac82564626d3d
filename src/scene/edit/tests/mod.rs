mod examples;
mod properties;
mod random_agents;
