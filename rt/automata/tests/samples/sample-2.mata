@NFA-explicit
%Alphabet-auto
%States-enum q0 q1 q2
%State-names start {1,2} "état <\"x\">"
%Initial q0
%Final q1
q0 0 q1
q0 a q1
%Empty-move q0 q2
q1 , q1
q2 go q0
q0 go q0
%Implied-move q0 go q0
