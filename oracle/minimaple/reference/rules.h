// The rules whose use the reference counts, and those by which it refuses a program.
#ifndef ORACLE_MINIMAPLE_REFERENCE_RULES_H
#define ORACLE_MINIMAPLE_REFERENCE_RULES_H

#include "oracle/core/case/language.h"

#define MMR_RULES(USE, ERROR)                                                                      \
    USE(INTEGER, "integer")                                                                        \
    USE(FLOAT, "float")                                                                            \
    USE(STRING, "string")                                                                          \
    USE(READ_GLOBAL, "read_global")                                                                \
    USE(READ_LOCAL, "read_local")                                                                  \
    USE(READ_PARAMETER, "read_parameter")                                                          \
    USE(READ_ARGS, "read_args")                                                                    \
    USE(UNASSIGNED, "unassigned")                                                                  \
    USE(LAST_NAME, "last_name")                                                                    \
    USE(SEQUENCE, "sequence")                                                                      \
    USE(LIST, "list")                                                                              \
    USE(SET, "set")                                                                                \
    USE(EXACT_ARITHMETIC, "exact_arithmetic")                                                      \
    USE(FLOAT_ARITHMETIC, "float_arithmetic")                                                      \
    USE(POWER, "power")                                                                            \
    USE(MOD, "mod")                                                                                \
    USE(SIGN, "sign")                                                                              \
    USE(TERM, "term")                                                                              \
    USE(RELATION, "relation")                                                                      \
    USE(RANGE, "range")                                                                            \
    USE(DECIDE_EQUALITY, "decide_equality")                                                        \
    USE(DECIDE_ORDER, "decide_order")                                                              \
    USE(DECIDE_MEMBERSHIP, "decide_membership")                                                    \
    USE(NOT, "not")                                                                                \
    USE(AND, "and")                                                                                \
    USE(OR, "or")                                                                                  \
    USE(SHORT_CIRCUIT, "short_circuit")                                                            \
    USE(SET_OPERATION, "set_operation")                                                            \
    USE(SELECT_ELEMENT, "select_element")                                                          \
    USE(SELECT_RANGE, "select_range")                                                              \
    USE(SELECT_ALL, "select_all")                                                                  \
    USE(SELECT_STRING, "select_string")                                                            \
    USE(MEMBER, "member")                                                                          \
    USE(CALL, "call")                                                                              \
    USE(CALL_TERM, "call_term")                                                                    \
    USE(EXTRA_ARGUMENTS, "extra_arguments")                                                        \
    USE(PROCEDURE, "procedure")                                                                    \
    USE(MODULE, "module")                                                                          \
    USE(RECORD, "record")                                                                          \
    USE(IMPLICIT_LOCAL, "implicit_local")                                                          \
    USE(INITIALISER, "initialiser")                                                                \
    USE(QUOTE, "quote")                                                                            \
    USE(STRIP_QUOTE, "strip_quote")                                                                \
    USE(REBUILD, "rebuild")                                                                        \
    USE(EVAL, "eval")                                                                              \
    USE(EVAL_ONCE, "eval_once")                                                                    \
    USE(SEQ_RANGE, "seq_range")                                                                    \
    USE(SEQ_MEMBERS, "seq_members")                                                                \
    USE(OP, "op")                                                                                  \
    USE(OP_POSITION, "op_position")                                                                \
    USE(OP_RANGE, "op_range")                                                                      \
    USE(NOPS, "nops")                                                                              \
    USE(SUBSOP, "subsop")                                                                          \
    USE(SUBS, "subs")                                                                              \
    USE(EVALB, "evalb")                                                                            \
    USE(ABS, "abs")                                                                                \
    USE(INTEGER_DIVISION, "integer_division")                                                      \
    USE(EXTREMUM, "extremum")                                                                      \
    USE(TYPE_TEST, "type_test")                                                                    \
    USE(TYPE_BUILT_IN, "type_built_in")                                                            \
    USE(TYPE_NAMED, "type_named")                                                                  \
    USE(TYPE_ELEMENTS, "type_elements")                                                            \
    USE(TYPE_TUPLE, "type_tuple")                                                                  \
    USE(TYPE_CHOICE, "type_choice")                                                                \
    USE(TYPE_SIGNATURE, "type_signature")                                                          \
    USE(RESULT_CHECK, "result_check")                                                              \
    USE(PROGRAM, "program")                                                                        \
    USE(ASSIGN, "assign")                                                                          \
    USE(MULTIPLE_ASSIGN, "multiple_assign")                                                        \
    USE(ASSIGN_ELEMENT, "assign_element")                                                          \
    USE(ASSIGN_THROUGH_PARAMETER, "assign_through_parameter")                                      \
    USE(UNASSIGN, "unassign")                                                                      \
    USE(IF, "if")                                                                                  \
    USE(ELIF, "elif")                                                                              \
    USE(ELSE, "else")                                                                              \
    USE(NO_ARM, "no_arm")                                                                          \
    USE(LOOP, "loop")                                                                              \
    USE(FOR_IN, "for_in")                                                                          \
    USE(ITERATION, "iteration")                                                                    \
    USE(BREAK, "break")                                                                            \
    USE(NEXT, "next")                                                                              \
    USE(RETURN, "return")                                                                          \
    USE(BARE_RETURN, "bare_return")                                                                \
    USE(RAISE, "error")                                                                            \
    USE(BARE_ERROR, "bare_error")                                                                  \
    USE(TRY, "try")                                                                                \
    USE(CATCH, "catch")                                                                            \
    USE(NOT_CAUGHT, "not_caught")                                                                  \
    USE(FINALLY, "finally")                                                                        \
    USE(FINALLY_OVERRIDES, "finally_overrides")                                                    \
    USE(DEFINE_TYPE, "define_type")                                                                \
    USE(RAISE_ZERO, "raise_zero")                                                                  \
    USE(RAISE_INVERSE, "raise_inverse")                                                            \
    USE(RAISE_SUBSCRIPT, "raise_subscript")                                                        \
    USE(RAISE_IMPROPER, "raise_improper")                                                          \
    USE(RAISE_UNDECIDED, "raise_undecided")                                                        \
    USE(RAISE_MISMATCH, "raise_mismatch")                                                          \
    USE(RAISE_RECURSIVE, "raise_recursive")                                                        \
    USE(RAISE_PROTECTED, "raise_protected")                                                        \
    USE(RAISE_FORMAL, "raise_formal")                                                              \
    USE(RAISE_SEQUENCE_ELEMENT, "raise_sequence_element")                                          \
    USE(RAISE_SET_ELEMENT, "raise_set_element")                                                    \
    USE(RAISE_LONG_LIST, "raise_long_list")                                                        \
    USE(RAISE_OUT_OF_BOUND, "raise_out_of_bound")                                                  \
    USE(RAISE_EXPORT, "raise_export")                                                              \
    USE(RAISE_ARGUMENT, "raise_argument")                                                          \
    USE(RAISE_MISSING, "raise_missing")                                                            \
    USE(RAISE_RESULT, "raise_result")                                                              \
    ERROR(FOREIGN_NAME, "foreign_name")                                                            \
    ERROR(INPUT_NAME, "input_name")                                                                \
    ERROR(DUPLICATE_NAME, "duplicate_name")                                                        \
    ERROR(EXPORT_IN_PROCEDURE, "export_in_procedure")                                              \
    ERROR(LONG_FLOAT, "long_float")                                                                \
    ERROR(OPERAND, "operand")                                                                      \
    ERROR(EXPONENT, "exponent")                                                                    \
    ERROR(FLOAT_INFINITY, "float_infinity")                                                        \
    ERROR(TERM_COMPARED, "term_compared")                                                          \
    ERROR(TERM_TESTED, "term_tested")                                                              \
    ERROR(TERM_PRINTED, "term_printed")                                                            \
    ERROR(NOT_BOOLEAN, "not_boolean")                                                              \
    ERROR(SYMBOLIC_LOGIC, "symbolic_logic")                                                        \
    ERROR(SELECTOR, "selector")                                                                    \
    ERROR(NOT_INDEXABLE, "not_indexable")                                                          \
    ERROR(STRING_INDEX, "string_index")                                                            \
    ERROR(NOT_ASCII, "not_ascii")                                                                  \
    ERROR(TARGET, "target")                                                                        \
    ERROR(TABLE, "table")                                                                          \
    ERROR(NOT_MODULE, "not_module")                                                                \
    ERROR(UNASSIGNED_EXPORT, "unassigned_export")                                                  \
    ERROR(UNKNOWN_FUNCTION, "unknown_function")                                                    \
    ERROR(NOT_PROCEDURE, "not_procedure")                                                          \
    ERROR(FUNCTION_ARGUMENTS, "function_arguments")                                                \
    ERROR(NO_OPERANDS, "no_operands")                                                              \
    ERROR(SUBS_PROCEDURE, "subs_procedure")                                                        \
    ERROR(NOT_QUOTABLE, "not_quotable")                                                            \
    ERROR(LOOP_BOUND, "loop_bound")                                                                \
    ERROR(SEQ_STEP, "seq_step")                                                                    \
    ERROR(STRAY_JUMP, "stray_jump")                                                                \
    ERROR(ERROR_TEXT, "error_text")                                                                \
    ERROR(ERROR_PARAMETERS, "error_parameters")                                                    \
    ERROR(TYPE_OF_SEQUENCE, "type_of_sequence")                                                    \
    ERROR(UNKNOWN_TYPE, "unknown_type")                                                            \
    ERROR(BUILT_IN_TYPE, "built_in_type")

typedef enum {
#define MMR_USE_CONSTANT(constant, name) MMR_RULE_##constant,
#define MMR_ERROR_CONSTANT(constant, name) MMR_ERROR_##constant,
    MMR_RULES(MMR_USE_CONSTANT, MMR_ERROR_CONSTANT)
#undef MMR_USE_CONSTANT
#undef MMR_ERROR_CONSTANT
        MMR_RULE_COUNT
} MmrRule;

extern const DtRule mmr_rules[MMR_RULE_COUNT];

#endif
