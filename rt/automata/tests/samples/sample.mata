@NFA-explicit
%Alphabet-auto
%Epsilon ε
%States-enum q0 q1 q2
%State-names start {1,2} "état <\"x\">"
%Initial q0
%Final q1
q0 0 q1
q0 a q1
q0 ε q2
q1 , q1
q2 go q0
