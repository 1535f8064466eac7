export { checkLoans, type LoanCheck, type LoanStatistics } from './check-loans.js';
export { checkProgram, type FunctionLoans } from './check-program.js';
export type { Access, Conflict, ConflictKind, Loan, LoanFacts, PlainAccess } from './facts.js';
export { ownershipErrors } from './ownership-errors.js';
