#!/usr/bin/env node
import { Command } from 'commander';

const program = new Command('pirene').description(
  'Simulates wireless sensor and body area networks, from the scenarios of Castalia.',
);
await program.parseAsync();
