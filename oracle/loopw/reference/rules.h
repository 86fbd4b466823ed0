// The rules whose use the reference counts, under the report's names, and the ways in which a
// program can be ill-typed or stuck.
#ifndef ORACLE_LOOPW_REFERENCE_RULES_H
#define ORACLE_LOOPW_REFERENCE_RULES_H

#include "oracle/core/case/language.h"

#define LWR_RULES(USE, ERROR)                                                                      \
    USE(VAR, "Var")                                                                                \
    USE(INT_CST, "IntCst")                                                                         \
    USE(BOOL_TRUE, "BoolTrue")                                                                     \
    USE(BOOL_FALSE, "BoolFalse")                                                                   \
    USE(PLUS, "Plus")                                                                              \
    USE(MINUS, "Minus")                                                                            \
    USE(TIMES, "Times")                                                                            \
    USE(EQUAL, "Equal")                                                                            \
    USE(GREATER, "Greater")                                                                        \
    USE(LESS, "Less")                                                                              \
    USE(AND, "And")                                                                                \
    USE(OR, "Or")                                                                                  \
    USE(NOT, "Not")                                                                                \
    USE(MATCH1, "Match1")                                                                          \
    USE(MATCH2, "Match2")                                                                          \
    USE(MATCH3, "Match3")                                                                          \
    USE(EMPTY, "Empty")                                                                            \
    USE(BLOCK, "Block")                                                                            \
    USE(UNINIT_VAR, "UninitVar")                                                                   \
    USE(INIT_VAR, "InitVar")                                                                       \
    USE(CONSTANT, "Constant")                                                                      \
    USE(PROC, "Proc")                                                                              \
    USE(NULL, "Null")                                                                              \
    USE(SEQ, "Seq")                                                                                \
    USE(ASSIGN, "Assign")                                                                          \
    USE(IF_THEN_ELSE, "IfThenElse")                                                                \
    USE(WHILE, "While")                                                                            \
    USE(FOR, "For")                                                                                \
    USE(DECL, "Decl")                                                                              \
    USE(PROC_CALL, "ProcCall")                                                                     \
    USE(E_VALUE, "E_Value")                                                                        \
    USE(E_IDENT, "E_Ident")                                                                        \
    USE(E_PLUS, "E_Plus")                                                                          \
    USE(E_MINUS, "E_Minus")                                                                        \
    USE(E_TIMES, "E_Times")                                                                        \
    USE(E_EQUAL, "E_Equal")                                                                        \
    USE(E_GREATER, "E_Greater")                                                                    \
    USE(E_LESS, "E_Less")                                                                          \
    USE(E_AND, "E_And")                                                                            \
    USE(E_OR, "E_Or")                                                                              \
    USE(E_NOT, "E_Not")                                                                            \
    USE(E_NULL, "E_Null")                                                                          \
    USE(E_SEQ, "E_Seq")                                                                            \
    USE(E_ASSIGN, "E_Assign")                                                                      \
    USE(E_IF_THEN_ELSE1, "E_IfThenElse1")                                                          \
    USE(E_IF_THEN_ELSE2, "E_IfThenElse2")                                                          \
    USE(E_WHILE1, "E_While1")                                                                      \
    USE(E_WHILE2, "E_While2")                                                                      \
    USE(E_DECL1, "E_Decl1")                                                                        \
    USE(E_DECL2, "E_Decl2")                                                                        \
    USE(E_FOR1, "E_For1")                                                                          \
    USE(E_FOR2, "E_For2")                                                                          \
    USE(E_PROC_CALL, "E_ProcCall")                                                                 \
    USE(E_BLOCK1, "E_Block1")                                                                      \
    USE(E_BLOCK2, "E_Block2")                                                                      \
    USE(E_INIT_VAR1, "E_InitVar1")                                                                 \
    USE(E_INIT_VAR2, "E_InitVar2")                                                                 \
    USE(E_CONST1, "E_Const1")                                                                      \
    USE(E_CONST2, "E_Const2")                                                                      \
    USE(E_PROC, "E_Proc")                                                                          \
    USE(E_ALIAS1, "E_Alias1")                                                                      \
    USE(E_ALIAS2, "E_Alias2")                                                                      \
    USE(E_ALIAS3, "E_Alias3")                                                                      \
    USE(E_ALIASES1, "E_Aliases1")                                                                  \
    USE(E_ALIASES2, "E_Aliases2")                                                                  \
    USE(E_ALIASES3, "E_Aliases3")                                                                  \
    USE(DEFAULT_VALUE, "default_value")                                                            \
    USE(BOOLEAN_EQUALITY, "boolean_equality")                                                      \
    USE(CAPTURE_BY_SUBSTITUTION, "capture_by_substitution")                                        \
    USE(CAPTURE_BY_STORE, "capture_by_store")                                                      \
    USE(DOUBLE_ALIAS, "double_alias")                                                              \
    USE(LOST_WRITE, "lost_write")                                                                  \
    ERROR(UNDECLARED, "undeclared")                                                                \
    ERROR(READ_OF_OUT, "read_of_out")                                                              \
    ERROR(WRITE_TO_IN, "write_to_in")                                                              \
    ERROR(OPERAND_TYPE, "operand_type")                                                            \
    ERROR(EQUALITY_TYPE, "equality_type")                                                          \
    ERROR(PROC_VALUE, "proc_value")                                                                \
    ERROR(ASSIGNED_TYPE, "assigned_type")                                                          \
    ERROR(INITIAL_TYPE, "initial_type")                                                            \
    ERROR(CONDITION_TYPE, "condition_type")                                                        \
    ERROR(BOUND_TYPE, "bound_type")                                                                \
    ERROR(CALLEE_TYPE, "callee_type")                                                              \
    ERROR(ARGUMENT_COUNT, "argument_count")                                                        \
    ERROR(ARGUMENT_TYPE, "argument_type")                                                          \
    ERROR(ARGUMENT_FORM, "argument_form")                                                          \
    ERROR(ARGUMENT_MODE, "argument_mode")                                                          \
    ERROR(STUCK_UNINITIALISED, "stuck_uninitialised")                                              \
    ERROR(STUCK_EQUALITY, "stuck_equality")                                                        \
    ERROR(STUCK_FETCH, "stuck_fetch")                                                              \
    ERROR(STUCK_UPDATE, "stuck_update")                                                            \
    ERROR(STUCK_OPERAND, "stuck_operand")                                                          \
    ERROR(STUCK_CALLEE, "stuck_callee")                                                            \
    ERROR(STUCK_ARITY, "stuck_arity")                                                              \
    ERROR(STUCK_ALIAS, "stuck_alias")

typedef enum {
#define LWR_USE_CONSTANT(constant, name) LWR_RULE_##constant,
#define LWR_ERROR_CONSTANT(constant, name) LWR_ERROR_##constant,
    LWR_RULES(LWR_USE_CONSTANT, LWR_ERROR_CONSTANT)
#undef LWR_USE_CONSTANT
#undef LWR_ERROR_CONSTANT
        LWR_RULE_COUNT
} LwrRule;

extern const DtRule lwr_rules[LWR_RULE_COUNT];

#endif
